//! Finds out whether a failure may come of a word that the user has left out of a profile, or has put in by mistake.

use seqcheck_model::{Call, Elem, Model, Profile, ROOT, Script, Step, Subject, WordChange};

use super::{Entry, OfferedCalls, Recording};

const OUT_OF_ORDER: [i32; 3] = [1, 2, 0];

fn defines(profile: &Profile, model: &Model<'_>, step: &Step) -> bool {
    model.handle_info(step.on).is_some_and(|info| profile.has(info.origin, step.call)) && model.specifies(step)
}

/// The model after these calls, if the profile has them all and permits their outcomes.
fn after<'p>(profile: &'p Profile, init: &[Elem], entries: &[Entry]) -> Option<Model<'p>> {
    let mut model = profile.check_init(init).ok().map(|()| Model::new(profile, init))?;
    let is_permitted =
        |Entry { step, outcome, .. }: &Entry| defines(profile, &model, step) && model.judge(step, outcome).is_ok();
    entries.iter().all(is_permitted).then_some(model)
}

/// The profiles with one more word, where all that this would put right has one cause.
pub(crate) fn profiles_of_one_cause(profile: &Profile, call: Call) -> Vec<Profile> {
    let changes = profile.word_changes(call, 0).into_iter().filter(|change| change.is_one_cause);
    changes.filter_map(|change| change.words.parse().ok()).collect()
}

/// Whether the profile permits every outcome of a run that failed.
pub(crate) fn is_right_under(profile: &Profile, init: &[Elem], run: &Recording) -> bool {
    run.fault.is_some() && run.init_failure().is_none() && after(profile, init, &run.entries).is_some()
}

/// Whether another profile permits a plain read of a few elements, if that is right as things are. A failure with one
/// or two elements fits many an order by chance.
fn keeps_plain_read(subject: &mut dyn Subject, offered: &OfferedCalls, other: &Profile) -> bool {
    let read = Script { init: OUT_OF_ORDER.map(Some).to_vec(), steps: vec![Step::new(ROOT, offered.observer())] };
    let recording = offered.check_init(&read.init).ok().and_then(|()| Recording::of(subject, offered, &read).ok());
    recording.filter(|it| it.fault.is_none()).is_none_or(|it| after(other, &read.init, &it.entries).is_some())
}

/// Names the changes of a word or two under which a failing run would have been right.
pub(super) fn advice(
    subject: &mut dyn Subject,
    offered: &OfferedCalls,
    init: &[Elem],
    entries: &[Entry],
) -> Option<String> {
    let profile = &offered.profile;
    let (last, earlier) = entries.split_last()?;
    let len = after(profile, init, earlier)?.handle_info(ROOT)?.len;
    let (mut added, mut removed) = (Vec::new(), Vec::new());
    for WordChange { word, is_added, is_fallback, words, .. } in profile.word_changes(last.step.call, len) {
        if is_fallback && !added.is_empty() {
            continue;
        }
        let Ok(other) = words.parse::<Profile>() else { continue };
        // A step may be defined only by the word that goes.
        let is_left_open = || after(&other, init, earlier).is_some_and(|model| !defines(&other, &model, &last.step));
        let fits = after(&other, init, entries).is_some() || (!is_added && is_left_open());
        if fits && keeps_plain_read(subject, offered, &other) {
            if is_added { &mut added } else { &mut removed }.push(format!("`{word}`"));
        }
    }
    let profile = offered.conventions.name_of_profile;
    let change = match (added.join(" or "), removed.join(" or ")) {
        (added, removed) if added.is_empty() && removed.is_empty() => return None,
        (added, removed) if removed.is_empty() => format!("add {added} to {profile}"),
        (added, removed) if added.is_empty() => format!("take {removed} out of {profile}"),
        (added, removed) => format!("add {added} to {profile}, or take {removed} out"),
    };
    Some(format!("if that is as meant, {change}"))
}
