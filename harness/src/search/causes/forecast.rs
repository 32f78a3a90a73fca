//! What the model says of a script, with no subject.

use seqcheck_model::{Elem, Entry, Handle, Model, Outcome, ROOT, Rule, Script, Step};

use crate::run::{OfferedCalls, predict};

/// Where a handle stands, and what it holds.
type State = (Option<usize>, Vec<Elem>);

fn state(model: &Model<'_>, on: Handle) -> Option<State> {
    model.handle_info(on).map(|info| (info.cursor, (0..info.len).map(|index| model.element(on, index)).collect()))
}

fn entries(model: &Model<'_>, len: usize) -> Vec<Entry> {
    let entry = |index| if let Outcome::Entry(entry) = model.shown(ROOT, index) { Some(entry) } else { None };
    (0..len).map_while(entry).collect()
}

/// How a script ends, and whether one of its steps matters to that.
#[derive(Default)]
pub(super) struct Forecast {
    /// The rule for the last step, and its outcome, if it runs.
    pub end: Option<(Rule, Outcome)>,
    /// That of the last step's receiver.
    pub state_at_end: Option<State>,
    /// The step in question changes the state of its receiver.
    pub has_effect: bool,
}

impl Forecast {
    pub fn of(offered: &OfferedCalls, script: &Script, index: usize) -> Forecast {
        let (mut forecast, last) = (Forecast::default(), script.steps.len() - 1);
        predict(offered, script, |position, step, model| {
            if position.scripted && position.index() == index && position.round == 0 {
                let mut after = model.clone();
                after.follow_prediction(step);
                forecast.has_effect = state(model, step.on) != state(&after, step.on);
            }
            if position.scripted && position.index() == last {
                forecast.state_at_end = state(model, step.on);
                forecast.end = Some((model.permit(step).rule(), model.permit(step).example()));
            }
        });
        forecast
    }
}

/// The elements before a step, and after it.
pub(super) type Change = (Vec<Elem>, Vec<Elem>);

/// What the model has just before a step.
#[derive(Default)]
pub(super) struct Before {
    /// The content of the subject, and of the step's receiver, each with what the step makes of it.
    pub subject: Change,
    pub receiver: Change,
    /// The same for every handle, by its number.
    changes: Vec<Change>,
    /// The subject's entries if it is a map, and what the step makes of them.
    pub entries: (Vec<Entry>, Vec<Entry>),
    pub must_fail: bool,
}

impl Before {
    fn of(model: &Model<'_>, step: &Step) -> Before {
        let mut after = model.clone();
        after.follow_prediction(step);
        let change = |on: Handle| [model, &after].map(|model| state(model, on).unwrap_or_default().1).into();
        let changes: Vec<Change> = (0..after.handle_limit().max(model.handle_limit())).map(change).collect();
        let (subject, receiver): (Change, _) = (change(ROOT), change(step.on));
        let entries = (entries(model, subject.0.len()), entries(&after, subject.1.len()));
        Before { subject, receiver, changes, entries, must_fail: !model.permit(step).example().returned() }
    }

    pub fn change_of(&self, handle: Handle) -> Change {
        self.changes.get(usize::from(handle)).cloned().unwrap_or_default()
    }

    pub fn step(offered: &OfferedCalls, script: &Script, index: usize) -> Before {
        let mut before = Before::default();
        predict(offered, script, |position, step, model| {
            if position.scripted && position.index() == index && position.round == 0 {
                before = Before::of(model, step);
            }
        });
        before
    }
}
