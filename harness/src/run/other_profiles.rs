//! Finds out whether a failure may come of a word that the user has left out of a profile, or has put in by mistake.

use seqcheck_model::{Elem, Model, Profile, ROOT, Step, WordChange};

use super::Entry;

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

/// Names the changes of one word under which a failing run would have been right.
pub(super) fn advice(profile: &Profile, init: &[Elem], entries: &[Entry]) -> Option<String> {
    let (last, earlier) = entries.split_last()?;
    let len = after(profile, init, earlier)?.handle_info(ROOT)?.len;
    let (mut added, mut removed) = (Vec::new(), Vec::new());
    for WordChange { word, is_added, words } in profile.word_changes(last.step.call, len) {
        let Ok(other) = words.parse::<Profile>() else { continue };
        // A step may be defined only by the word that goes.
        let is_left_open = || after(&other, init, earlier).is_some_and(|model| !defines(&other, &model, &last.step));
        if after(&other, init, entries).is_some() || (!is_added && is_left_open()) {
            if is_added { &mut added } else { &mut removed }.push(format!("`{word}`"));
        }
    }
    let change = match (added.join(" or "), removed.join(" or ")) {
        (added, removed) if added.is_empty() && removed.is_empty() => return None,
        (added, removed) if removed.is_empty() => format!("add {added} to the profile"),
        (added, removed) if added.is_empty() => format!("take {removed} out of the profile"),
        (added, removed) => format!("add {added} to the profile, or take {removed} out"),
    };
    Some(format!("if that is as meant, {change}"))
}
