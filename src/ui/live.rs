//! Parts of a view that follow signals. Leptos compiles its updating code once for each closure
//! type; these box the closure first, so the download holds one copy.

use leptos::either::Either;
use leptos::prelude::*;

type Source<T> = Box<dyn Fn() -> T + Send + Sync>;

/// A view that is made afresh whenever a signal that it read changes.
pub fn live<V: IntoAny>(render: impl Fn() -> V + Send + Sync + 'static) -> AnyView {
    live_boxed(Box::new(move || render().into_any()))
}

/// A view that exists while a condition holds.
pub fn when<V: IntoAny>(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    render: impl Fn() -> V + Send + Sync + 'static,
) -> AnyView {
    when_boxed(Box::new(condition), Box::new(move || render().into_any()))
}

pub fn text(source: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    text_boxed(Box::new(source))
}

fn live_boxed(render: Source<AnyView>) -> AnyView {
    let render = while_owned(render);
    // Changing sides stops Leptos from patching one view into an unrelated one of the same type,
    // which would carry over what was typed in its fields.
    let mut left = false;
    let view = move || {
        left = !left;
        if left {
            Either::Left(render())
        } else {
            Either::Right(render())
        }
    };
    view.into_any()
}

fn when_boxed(condition: Source<bool>, render: Source<AnyView>) -> AnyView {
    let holds = Memo::new(move |_| condition());
    live(move || holds.get().then(&render))
}

fn text_boxed(source: Source<String>) -> AnyView {
    let source = while_owned(source);
    (move || source().unwrap_or_default()).into_any()
}

/// A nested view can be updated once more after its component has gone, and would then panic on
/// reading that component's signals.
fn while_owned<T: 'static>(source: Source<T>) -> Source<Option<T>> {
    let witness = StoredValue::new(());
    Box::new(move || (!witness.is_disposed()).then(&source))
}
