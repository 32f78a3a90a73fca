//! Elements that are special in themselves, and so can show one fault in many methods.

use seqcheck_model::{COLLIDING_KEYS, Elem, Script, Step, Value};

/// The script with each element, wherever it stands, replaced.
fn mapped(script: &Script, map: fn(i32) -> i32) -> Script {
    let map = |element: &Elem| element.map(map);
    let mut mapped = Script { init: script.init.iter().map(map).collect(), steps: script.steps.clone() };
    for (step, original) in mapped.steps.iter_mut().zip(&script.steps) {
        for (place, (_, value)) in original.arguments().enumerate() {
            match value {
                Value::Element(element) => step.set_argument(place, Value::Element(map(&element))),
                Value::List(list) => step.set_argument(place, Value::List(list.iter().map(map).collect())),
                _ => {}
            }
        }
    }
    mapped
}

/// Those that the script spells out, but for null.
fn elements_of(script: &Script) -> Vec<i32> {
    let mut elements = script.init.clone();
    for (_, value) in script.steps.iter().flat_map(Step::arguments) {
        match value {
            Value::Element(element) => elements.push(element),
            Value::List(list) => elements.extend_from_slice(&list),
            _ => {}
        }
    }
    elements.into_iter().flatten().collect()
}

/// Whether two are so far apart that their difference overflows. A comparison by subtraction goes wrong on just these.
pub(crate) fn has_distant_elements(script: &Script) -> bool {
    let elements = elements_of(script);
    elements
        .iter()
        .max()
        .zip(elements.iter().min())
        .is_some_and(|(greatest, least)| greatest.checked_sub(*least).is_none())
}

/// Halves each element, so that no two are distant.
pub(crate) fn without_distant_elements(script: &Script) -> Script {
    mapped(script, |element| element / 2)
}

pub(crate) fn has_colliding_keys(script: &Script) -> bool {
    elements_of(script).iter().any(|key| COLLIDING_KEYS.contains(key))
}

/// Moves such keys to the numbers just after theirs.
pub(crate) fn without_colliding_keys(script: &Script) -> Script {
    mapped(script, |key| if COLLIDING_KEYS.contains(&key) { key + COLLIDING_KEYS.len() as i32 } else { key })
}
