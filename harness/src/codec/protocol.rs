//! The messages of the pipe protocol, version 1.

use std::io::Write;
use std::ops::RangeInclusive;

use seqcheck_model::{
    Call, Elem, Extras, Handle, Hook, HookAction, Injection, InjectionKind, Origin, Profile, RangeForm, Shape, Step,
    Subject, Value, all_calls,
};
use serde_json::{Value as Json, json};

use crate::run::OfferedCalls;

pub(crate) const VERSION: u64 = 1;

/// Starts every reply. Whatever else a subject prints is ignored.
pub(crate) const MARK: &str = "@@ ";

/// The reply that ends a case.
pub(crate) const DONE: &str = "done";

/// What a subject says of itself when it starts.
#[derive(Clone)]
pub(crate) struct Hello {
    pub profile: Profile,
    /// What its interfaces alone require, if `profile` is a guess.
    pub required: Option<Profile>,
    /// Each is a call's listed name, after its maker's key and a colon if it is offered only on that maker's handles.
    calls: Vec<String>,
    /// For some of those entries, the names of the extras that the call takes.
    extras: Json,
    pub sizes: RangeInclusive<usize>,
    pub notes: Vec<String>,
    /// Java statements that build `subject` from a list `init`.
    pub source: Option<String>,
}

fn entry(profile: &Profile, origin: Origin, call: Call) -> String {
    let name = profile.conventions().listed_name(call);
    origin.map(|maker| format!("{}:{name}", maker.key())).unwrap_or(name)
}

impl Hello {
    pub fn of(subject: &dyn Subject, offered: &OfferedCalls) -> Json {
        let calls = offered
            .menus
            .iter()
            .flat_map(|(origin, calls)| calls.iter().map(|&call| entry(&offered.profile, *origin, call)));
        let mut extras = serde_json::Map::new();
        for (origin, call) in offered.menus.iter().flat_map(|(origin, calls)| calls.iter().map(|&call| (*origin, call)))
        {
            let taken = Extras::named().filter(|&(_, extra)| offered.extras(origin, call).includes(extra));
            let names: Vec<&str> = taken.map(|(name, _)| name).collect();
            extras.extend((!names.is_empty()).then(|| (entry(&offered.profile, origin, call), names.into())));
        }
        let sizes = [*offered.init_sizes.start(), (*offered.init_sizes.end()).min(i32::MAX as usize)];
        json!({ "protocol": VERSION, "profile": subject.profile().to_string(), "required": subject.required_profile().map(Profile::to_string), "calls": calls.collect::<Json>(), "extras": extras, "sizes": sizes })
    }

    pub fn parse(line: &str) -> Result<Hello, String> {
        let hello: Json = serde_json::from_str(line).map_err(|cause| format!("its greeting is not JSON: {cause}"))?;
        if let Some(error) = hello["error"].as_str() {
            return Err(error.to_owned());
        } else if hello["protocol"] != VERSION {
            return Err(format!("it speaks protocol {}, and this seqcheck speaks {VERSION}", hello["protocol"]));
        }
        let strings = |key: &str| -> Vec<String> {
            hello[key]
                .as_array()
                .into_iter()
                .flatten()
                .map(|item| item.as_str().map_or_else(|| item.to_string(), str::to_owned))
                .collect()
        };
        let size = |end: usize| hello["sizes"][end].as_u64().map(|size| size as usize);
        let profile: Profile = hello["profile"].as_str().ok_or("its greeting has no \"profile\"")?.parse()?;
        let required = hello["required"].as_str().map(str::parse::<Profile>).transpose()?;
        if let Some(required) = required.as_ref().filter(|required| !required.shares_contract_with(&profile)) {
            return Err(format!("its required profile, `{required}`, is of another contract than `{profile}`"));
        }
        let (calls, mut notes) = (strings("calls"), strings("notes"));
        // A newer subject may know calls that this seqcheck does not.
        let known = all_calls().chain(profile.own_calls().iter().copied());
        let keys: Vec<String> = known.flat_map(|call| [call.key(), call.signature()]).collect();
        for unknown in
            calls.iter().flat_map(|entry| entry.split(':')).filter(|key| !keys.iter().any(|known| known == key))
        {
            notes
                .push(format!("it offers `{unknown}`, which is no call{}", seqcheck_model::suggestion(unknown, &keys)));
        }
        let source = hello["source"].as_str().map(str::to_owned);
        let sizes = size(0).unwrap_or(0)..=size(1).unwrap_or(usize::MAX);
        Ok(Hello { profile, required, calls, extras: hello["extras"].clone(), sizes, notes, source })
    }

    pub fn offers(&self, origin: Origin, call: Call) -> bool {
        [None, origin].into_iter().any(|origin| self.calls.contains(&entry(&self.profile, origin, call)))
    }

    pub fn extras(&self, origin: Origin, call: Call) -> Extras {
        let listed = [None, origin].map(|origin| self.extras[entry(&self.profile, origin, call)].as_array());
        let is_listed = |name: &str| listed.iter().flatten().copied().flatten().any(|listed| listed == name);
        Extras::named().filter(|(name, _)| is_listed(name)).map(|(_, extra)| extra).fold(Extras::NONE, Extras::with)
    }
}

pub(crate) struct Request {
    pub init: Vec<Elem>,
    pub steps: Vec<Step>,
    /// The subject is to flush after each reply, so that a hang or a crash can be placed.
    pub flush: bool,
    pub limit: usize,
}

macro_rules! write_json {
    ($line:expr, $value:expr) => {
        serde_json::to_writer(&mut *$line, $value).expect("plain values can be written to memory")
    };
}

/// Written piece by piece, since building a JSON tree would take longer than the subject does.
pub(crate) fn write_request(
    line: &mut Vec<u8>,
    init: &[Elem],
    steps: &[Step],
    flush: bool,
    limit: usize,
    profile: &Profile,
) {
    let _ = write!(line, "{{\"flush\":{flush},\"limit\":{limit},\"init\":");
    write_json!(line, init);
    line.extend(b",\"steps\":[");
    for (index, step @ Step { call, on, bind, .. }) in steps.iter().enumerate() {
        line.extend(if index == 0 { "[" } else { ",[" }.as_bytes());
        for handle in [bind, on] {
            write_json!(line, handle);
            line.push(b',');
        }
        ["\"", call.spec().owner, ".", call.name(), "\""].iter().for_each(|part| line.extend(part.as_bytes()));
        for (_, value) in step.arguments().filter(|(_, value)| !value.is_absent()) {
            line.push(b',');
            match value {
                Value::Number(number) => write_json!(line, &number),
                Value::Range(form, ends) if form.excludes_start() => {
                    let (start, end, inclusive) = form.unpack(ends);
                    write_json!(line, &(start, end, inclusive, true));
                }
                Value::Range(form, ends) => write_json!(line, &form.unpack(ends)),
                Value::Element(element) => write_json!(line, &element),
                Value::List(elements) => write_json!(line, &*elements),
                Value::Word(word) => write_json!(line, &profile.words(*call).get(usize::from(word))),
                Value::Hook(hook) => write_json!(line, &hook.map(|hook| (hook.action.word(), hook.at))),
                Value::Modifier(modifier) => write_json!(line, &modifier.map(|modifier| modifier.word())),
                Value::Handle(handle) => write_json!(line, &handle),
                Value::Draw(draw) => write_json!(line, &draw.to_string()),
            }
        }
        if let Some(Injection { kind, at }) = step.injection {
            let _ = write!(line, ",{{\"with\":[\"{}\",{at}]}}", kind.word());
        }
        line.push(b']');
    }
    line.extend(b"]}\n");
}

fn read_element(value: &Json) -> Option<Elem> {
    if value.is_null() { Some(None) } else { i32::try_from(value.as_i64()?).ok().map(Some) }
}

fn read_list(value: &Json) -> Option<Vec<Elem>> {
    value.as_array()?.iter().map(read_element).collect()
}

pub(crate) fn read_request(line: &str, profile: &Profile) -> Option<Request> {
    let request: Json = serde_json::from_str(line).ok()?;
    Some(Request {
        init: read_list(&request["init"])?,
        steps: request["steps"]
            .as_array()?
            .iter()
            .map(|step| read_step(step.as_array()?, profile))
            .collect::<Option<_>>()?,
        flush: request["flush"].as_bool()?,
        limit: request["limit"].as_u64()? as usize,
    })
}

fn read_step(parts: &[Json], profile: &Profile) -> Option<Step> {
    let [bind, on, key, arguments @ ..] = parts else { return None };
    let (arguments, injection) = match arguments {
        [arguments @ .., last] if last.is_object() => (arguments, Some(read_injection(&last["with"])?)),
        _ => (arguments, None),
    };
    let (owner, name) = key.as_str()?.split_once('.')?;
    let (bind, on) = (read_handle(bind)?, read_handle(on)?);
    profile
        .vocabulary()
        .filter(|call| call.name() == name && call.spec().owner == owner && call.has_arity(arguments.len()))
        .filter_map(|call| with_arguments(Step { bind, injection, ..Step::new(on, call) }, arguments, profile))
        // Of two calls that are written alike, such as a map's `get` and a set's, a profile has only one.
        .min_by_key(|step| !profile.has(None, step.call))
}

fn read_injection(json: &Json) -> Option<Injection> {
    let kind = *InjectionKind::ALL.iter().find(|kind| json[0] == kind.word())?;
    Some(Injection { kind, at: json[1].as_u64()?.try_into().ok()? })
}

fn read_handle(value: &Json) -> Option<Handle> {
    value.as_u64()?.try_into().ok()
}

/// `None` if the arguments do not suit the step's call.
fn with_arguments(mut step: Step, arguments: &[Json], profile: &Profile) -> Option<Step> {
    let call = step.call;
    for (place, (param, json)) in call.spec().params.iter().zip(arguments).enumerate() {
        let value = match param.shape() {
            Shape::Number => Value::Number(json.as_i64()?),
            Shape::Range => RangeForm::pack(json[0].as_i64(), json[1].as_i64(), json[2] == true, json[3] == true)?,
            Shape::Element | Shape::FurtherElement => Value::Element(read_element(json)?),
            Shape::Draw => Value::Draw(json.as_str()?.parse().ok()?),
            Shape::List => Value::List(read_list(json)?.into()),
            Shape::Word => Value::Word(profile.words(call).iter().position(|word| json == word)? as u8),
            Shape::Hook => {
                let action = HookAction::ALL.into_iter().find(|action| json[0] == action.word())?;
                Value::Hook(Some(Hook { action, at: json[1].as_u64()? as u32 }))
            }
            Shape::Modifier => Value::Modifier(Some(*call.modifiers().iter().find(|choice| json == choice.word())?)),
            Shape::Handle => Value::Handle(read_handle(json)?),
        };
        step.set_argument(place, value);
    }
    Some(step)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parsed;

    #[test]
    fn every_shape_of_argument_reads_back() {
        let java = "init [1, null]; add(-1, null); sort(reverse, throw@2); forEach(); containsAll([3, null])";
        let rust = "other = clone(); append(other); it = splice(..=3, [1]); it = drain(2..); noop(b, 7); \
                    it = splice(1<..=2, [1], loose) with hint_over@3; clear() with drop_panics@2";
        for (offered, script) in [parsed("list nulls", java), parsed("rust noop=a,b", rust)] {
            let mut line = Vec::new();
            write_request(&mut line, &script.init, &script.steps, true, 9, &offered.profile);
            let request = read_request(std::str::from_utf8(&line).unwrap(), &offered.profile).unwrap();
            assert_eq!((request.init, request.steps, request.limit), (script.init, script.steps, 9));
        }
    }
}
