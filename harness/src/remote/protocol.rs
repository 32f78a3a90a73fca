//! The messages of the pipe protocol, version 1.

use std::io::Write;
use std::ops::{Bound, RangeInclusive};

use seqcheck_model::{Call, Elem, Hook, HookAction, Origin, Param, Profile, RangeForm, Step, Subject};
use serde_json::{Value, json};

use crate::engine::Surface;

pub(super) const VERSION: u64 = 1;

/// Starts every reply. Whatever else a subject prints is ignored.
pub(super) const MARK: &str = "@@ ";

/// The reply that ends a case.
pub(super) const DONE: &str = "done";

/// What a subject says of itself when it starts.
#[derive(Clone)]
pub(super) struct Hello {
    pub profile: Profile,
    /// What its interfaces alone require, if `profile` is a guess.
    pub required: Option<Profile>,
    /// Each is a call's key, after its maker's key and a colon if it is offered only on that maker's handles.
    calls: Vec<String>,
    pub sizes: RangeInclusive<usize>,
    pub notes: Vec<String>,
    /// Java statements that build `subject` from a list `init`.
    pub source: Option<String>,
}

fn entry(origin: Origin, call: Call) -> String {
    origin.map_or(call.key(), |maker| format!("{}:{}", maker.key(), call.key()))
}

impl Hello {
    pub fn of(subject: &dyn Subject, surface: &Surface) -> Value {
        let calls = surface.menus.iter().flat_map(|(origin, calls)| calls.iter().map(|&call| entry(*origin, call)));
        let sizes = [*surface.init_sizes.start(), (*surface.init_sizes.end()).min(i32::MAX as usize)];
        json!({ "protocol": VERSION, "profile": subject.profile().to_string(), "required": subject.required_profile().map(Profile::to_string), "calls": calls.collect::<Value>(), "sizes": sizes })
    }

    pub fn parse(line: &str) -> Result<Hello, String> {
        let hello: Value = serde_json::from_str(line).map_err(|cause| format!("its greeting is not JSON: {cause}"))?;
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
        if let Some(required) = required.as_ref().filter(|required| required.is_java() != profile.is_java()) {
            return Err(format!("its required profile, `{required}`, is of another contract than `{profile}`"));
        }
        let (calls, mut notes) = (strings("calls"), strings("notes"));
        // A newer subject may know calls that this seqcheck does not.
        let keys: Vec<String> = Call::all().map(Call::key).collect();
        for unknown in
            calls.iter().flat_map(|entry| entry.split(':')).filter(|key| !keys.iter().any(|known| known == key))
        {
            notes
                .push(format!("it offers `{unknown}`, which is no call{}", seqcheck_model::suggestion(unknown, &keys)));
        }
        let source = hello["source"].as_str().map(str::to_owned);
        let sizes = size(0).unwrap_or(0)..=size(1).unwrap_or(usize::MAX);
        Ok(Hello { profile, required, calls, sizes, notes, source })
    }

    pub fn offers(&self, origin: Origin, call: Call) -> bool {
        self.calls.contains(&call.key()) || self.calls.contains(&entry(origin, call))
    }
}

pub(super) struct Request {
    pub init: Vec<Elem>,
    pub steps: Vec<Step>,
    /// The subject is to flush after each reply, so that a hang or a crash can be placed.
    pub flush: bool,
    pub limit: usize,
}

fn write_element(line: &mut Vec<u8>, element: Elem) {
    let _ = serde_json::to_writer(line, &element);
}

fn write_json(line: &mut Vec<u8>, value: Value) {
    let _ = serde_json::to_writer(line, &value);
}

fn write_list(line: &mut Vec<u8>, list: &[Elem]) {
    let _ = serde_json::to_writer(line, list);
}

/// Written piece by piece, since building a JSON tree would take longer than the subject does.
pub(super) fn write_request(
    line: &mut Vec<u8>,
    init: &[Elem],
    steps: &[Step],
    flush: bool,
    limit: usize,
    profile: &Profile,
) {
    let _ = write!(line, "{{\"flush\":{flush},\"limit\":{limit},\"init\":");
    write_list(line, init);
    line.extend(b",\"steps\":[");
    for (index, Step { call, on, bind, args, .. }) in steps.iter().enumerate() {
        line.extend(if index == 0 { "[" } else { ",[" }.as_bytes());
        for handle in [bind, on] {
            write_element(line, Some((*handle).into()));
            line.push(b',');
        }
        ["\"", call.spec().owner, ".", call.name(), "\""].iter().for_each(|part| line.extend(part.as_bytes()));
        let mut slot = 0;
        for &param in call.spec().params.iter().filter(|&&param| param != Param::Hook || args.hook.is_some()) {
            line.push(b',');
            match param {
                Param::Index | Param::Position | Param::Count | Param::Number => {
                    write_json(line, args.numbers[slot].into())
                }
                Param::Value | Param::Probe => write_element(line, args.value),
                Param::Values | Param::Probes => write_list(line, &args.values),
                Param::Word(_) | Param::Label => {
                    write_json(line, profile.words(*call).get(usize::from(args.word)).copied().into())
                }
                Param::Other => write_json(line, args.other.into()),
                Param::Hook => write_json(line, json!(args.hook.map(|hook| (hook.action.word(), hook.at)))),
                Param::Range => {
                    let (start, end) = args.bounds();
                    let number =
                        |bound: Bound<usize>, slot: usize| (bound != Bound::Unbounded).then_some(args.numbers[slot]);
                    write_json(line, json!([number(start, 0), number(end, 1), matches!(end, Bound::Included(_))]));
                }
            }
            slot += param.numbers();
        }
        line.push(b']');
    }
    line.extend(b"]}\n");
}

fn read_element(value: &Value) -> Option<Elem> {
    if value.is_null() { Some(None) } else { i32::try_from(value.as_i64()?).ok().map(Some) }
}

fn read_list(value: &Value) -> Option<Vec<Elem>> {
    value.as_array()?.iter().map(read_element).collect()
}

pub(super) fn read_request(line: &str, profile: &Profile) -> Option<Request> {
    let request: Value = serde_json::from_str(line).ok()?;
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

fn read_step(parts: &[Value], profile: &Profile) -> Option<Step> {
    let [bind, on, key, arguments @ ..] = parts else { return None };
    let handle = |value: &Value| value.as_u64()?.try_into().ok();
    let (owner, name) = key.as_str()?.split_once('.')?;
    let call = profile
        .vocabulary()
        .find(|call| call.name() == name && call.spec().owner == owner && call.has_arity(arguments.len()))?;
    let mut step = Step { bind: handle(bind)?, ..Step::new(handle(on)?, call) };
    let (args, mut slot) = (&mut step.args, 0);
    for (&param, value) in call.spec().params.iter().zip(arguments) {
        match param {
            Param::Index | Param::Position | Param::Count | Param::Number => args.numbers[slot] = value.as_i64()?,
            Param::Value | Param::Probe => args.value = read_element(value)?,
            Param::Values | Param::Probes => args.values = read_list(value)?,
            Param::Word(_) | Param::Label => {
                args.word = profile.words(call).iter().position(|word| value == word)? as u8
            }
            Param::Other => args.other = handle(value)?,
            Param::Hook => {
                let action = HookAction::ALL.into_iter().find(|action| value[0] == action.word())?;
                args.hook = Some(Hook { action, at: value[1].as_u64()? as u32 });
            }
            Param::Range => {
                (args.numbers, args.word) = RangeForm::pack(value[0].as_i64(), value[1].as_i64(), value[2] == true)?
            }
        }
        slot += param.numbers();
    }
    Some(step)
}
