//! Calls by name, for the APIs that only some browsers have. A missing one is an error value
//! rather than an exception.

use std::pin::Pin;

use js_sys::{Array, Function, Object, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Event, EventTarget};

pub type Outcome = Result<JsValue, JsValue>;

/// A property, or `undefined`.
pub fn get(target: &JsValue, name: &str) -> JsValue {
    Reflect::get(target, &name.into()).unwrap_or_default()
}

/// Sets a property, where it can be set.
pub fn set(target: &JsValue, name: &str, value: &JsValue) {
    let _ = Reflect::set(target, &name.into(), value);
}

pub fn global(name: &str) -> JsValue {
    get(&js_sys::global(), name)
}

/// A property of `navigator`.
pub fn navigator(name: &str) -> JsValue {
    get(&global("navigator"), name)
}

/// A property that holds text, or nothing.
pub fn text(target: &JsValue, name: &str) -> String {
    get(target, name).as_string().unwrap_or_default()
}

pub fn call(target: &JsValue, method: &str, arguments: &[JsValue]) -> Outcome {
    let method: Function = get(target, method).dyn_into()?;
    Reflect::apply(&method, target, &array(arguments))
}

pub fn construct(class: &str, arguments: &[JsValue]) -> Outcome {
    let class: Function = global(class).dyn_into()?;
    Reflect::construct(&class, &array(arguments))
}

/// What a call's promise comes to.
pub async fn settled(call: Outcome) -> Outcome {
    JsFuture::from(Promise::resolve(&call?)).await
}

/// Lets a call finish by itself, where failure changes nothing.
pub fn ignore(call: Outcome) {
    spawn(async { drop(settled(call).await) });
}

pub fn array(values: &[JsValue]) -> Array {
    values.iter().collect()
}

/// The members of an array. Anything else has none.
pub fn members(array: &JsValue) -> Vec<JsValue> {
    array.dyn_ref().map(Array::to_vec).unwrap_or_default()
}

pub fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    for (name, value) in fields {
        set(&object, name, value);
    }
    object.into()
}

/// A function that JavaScript may call any number of times, and that it frees.
pub fn function(body: Box<dyn Fn(JsValue) -> JsValue>) -> JsValue {
    Closure::wrap(body).into_js_value()
}

/// Listens for as long as the target lives, before any listener further down.
pub fn listen(target: &JsValue, event: &str, handler: impl Fn(Event) + 'static) {
    let listener = function(Box::new(move |event| {
        handler(event.unchecked_into());
        JsValue::UNDEFINED
    }));
    let target: &EventTarget = target.unchecked_ref();
    let _ = target.add_event_listener_with_callback_and_bool(event, listener.unchecked_ref(), true);
}

pub fn spawn(task: impl Future<Output = ()> + 'static) {
    // Boxed first, so that the download holds one copy of the spawning code.
    let task: Pin<Box<dyn Future<Output = ()>>> = Box::pin(task);
    wasm_bindgen_futures::spawn_local(task);
}
