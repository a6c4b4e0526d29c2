//! The editor's fields. Each keeps its own text, so typing redraws only the preview.

use leptos::prelude::*;

use super::draft::{Draft, Person};
use super::fields::{self, ROLES, TYPES, Variable};
use crate::browser::{page, time};
use crate::ui::{Button, Field, Select, live};

pub const TITLE_ID: &str = "edit-title";
const TYPE_ID: &str = "edit-type";

#[derive(Clone, Copy)]
struct State {
    draft: RwSignal<Draft>,
    /// Signals a change in which fields there are.
    layout: Trigger,
}

impl State {
    /// Redraws the form, and puts the focus back on a control of the new one.
    fn rearrange(self, focus: String) {
        self.layout.notify();
        time::after_render(move || page::focus(&focus));
    }

    fn change_person(self, at: usize, change: &dyn Fn(&mut Person)) {
        self.draft
            .write()
            .change_people(|people| people.get_mut(at).into_iter().for_each(change));
    }
}

#[component]
pub fn Form(draft: RwSignal<Draft>) -> impl IntoView {
    let state = State {
        draft,
        layout: Trigger::new(),
    };
    live(move || {
        state.layout.track();
        untrack(|| fields_view(state, &draft.get()))
    })
}

fn fields_view(state: State, now: &Draft) -> AnyView {
    let draft = state.draft;
    let field = |Variable { name, label, .. }: Variable| {
        let look = match name.as_str() {
            "ISBN" | "ISSN" | "DOI" | "URL" => "takes-scans",
            "container-title" => "wide",
            _ => "",
        };
        let value = now.text(&name);
        view! { <Field label value look on_input=move |text: String| draft.write().set_text(&name, &text)/> }.into_any()
    };
    let (main, more): (Vec<_>, Vec<_>) = fields::variables(&now.item)
        .into_iter()
        .partition(|one| one.is_main);
    let kind = now.text("type");
    let mut types = options(&TYPES);
    if TYPES.iter().all(|(usual, _)| *usual != kind) {
        types.push((kind.clone(), kind.clone()));
    }
    let choose_type = move |kind: String| {
        draft.write().set_text("type", &kind);
        state.rearrange(TYPE_ID.to_owned());
    };
    let add_person = move || {
        draft.write().add_person();
        state.rearrange(format!("family-{}", draft.read().people.len() - 1));
    };
    let swap_script = move || {
        let swapped = draft.read().in_other_script();
        draft.set(swapped);
        state.rearrange(TITLE_ID.to_owned());
    };
    let script_button = now.other_script().map(|title| {
        let label = format!("Use the other script: {title}")
            .trim_end_matches([':', ' '])
            .to_owned();
        view! { <Button label icon="refresh" on_press=swap_script/> }.into_any()
    });
    view! {
        <Field label="Title" id=TITLE_ID value=now.text("title") on_input=move |text: String| draft.write().set_text("title", &text)/>
        {script_button}
        {now.people.iter().enumerate().map(|(at, person)| person_view(state, at, person)).collect_view()}
        <Button label="Add a name" icon="plus" look="quiet" id="add-name" on_press=add_person/>
        <div class="field-grid">
            {main.into_iter().map(field).collect_view()}
            <Select label="Type of work" id=TYPE_ID options=types chosen=kind on_choose=choose_type/>
        </div>
        <details>
            <summary>"More fields"</summary>
            <div class="field-grid">{more.into_iter().map(field).collect_view()}</div>
        </details>
    }
    .into_any()
}

fn person_view(state: State, at: usize, person: &Person) -> AnyView {
    let set_family =
        move |text: String| state.change_person(at, &|person| person.set_family(text.clone()));
    let set_given =
        move |text: String| state.change_person(at, &|person| person.set_given(text.clone()));
    let set_role =
        move |role: String| state.change_person(at, &|person| person.role.clone_from(&role));
    let remove = move || {
        state
            .draft
            .write()
            .change_people(|people| _ = (at < people.len()).then(|| people.remove(at)));
        state.rearrange("add-name".to_owned());
    };
    view! {
        <div class="person" role="group" aria-label=format!("Name {}", at + 1)>
            <Field label="Surname or organisation" id=format!("family-{at}") value=person.family.clone() on_input=set_family/>
            <Field label="Given names" value=person.given.clone() on_input=set_given/>
            <Select label="Role" id=format!("role-{at}") options=options(&ROLES) chosen=person.role.clone() on_choose=set_role/>
            <Button label="Remove this name" icon="bin" look="quiet icon-only" on_press=remove/>
        </div>
    }
    .into_any()
}

fn options(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    pairs
        .iter()
        .map(|&(value, words)| (value.to_owned(), words.to_owned()))
        .collect()
}
