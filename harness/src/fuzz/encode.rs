//! A script to bytes, for seeding a fuzzer.

use std::collections::HashMap;

use seqcheck_model::{Binds, Elem, HUGE, Handle, HookAction, Param, ROOT, Step, Trace};

use super::layout::*;

#[derive(Default)]
struct Encoder {
    bytes: Vec<u8>,
    slots: HashMap<Handle, Handle>,
    /// How many handles of each sort have been bound, by first slot.
    bound: HashMap<Handle, Handle>,
}

/// An error says what the encoding has no room for.
pub(crate) fn encode(trace: &Trace) -> Result<Vec<u8>, String> {
    let (mut encoder, calls) = (
        Encoder { bytes: vec![0], slots: HashMap::from([(ROOT, ROOT)]), ..Encoder::default() },
        coded_calls(&trace.profile),
    );
    encoder.list(&trace.init)?;
    for step in trace.lines.iter().map(|line| &line.step) {
        let code = calls
            .iter()
            .position(|&call| call == step.call)
            .ok_or_else(|| format!("{} has no code", step.call.key()))?;
        encoder.step(step, code as u8)?;
    }
    Ok(encoder.bytes)
}

impl Encoder {
    fn number(&mut self, number: Option<i32>) {
        match number {
            None => self.bytes.push(SPECIAL),
            Some(number) if (0..SMALL.into()).contains(&number) => self.bytes.push(number as u8),
            Some(number @ 0..=0xFF) => self.bytes.extend([BYTE, number as u8]),
            Some(number @ 0..=0xFFFF) => self.bytes.extend([SHORT].into_iter().chain((number as u16).to_le_bytes())),
            Some(number) => self.bytes.extend([INT].into_iter().chain(number.to_le_bytes())),
        }
    }

    fn amount(&mut self, amount: i64, most: i64) -> Result<(), String> {
        self.number(Some(amount as i32));
        if amount <= most {
            Ok(())
        } else {
            Err(format!("{amount} is over the limit of {most} for a list, count or repeat"))
        }
    }

    fn index(&mut self, index: i64) {
        self.number(i32::try_from(index).ok().filter(|_| index != HUGE));
    }

    fn list(&mut self, list: &[Elem]) -> Result<(), String> {
        let is_run =
            |stride: i32| list.windows(2).all(|pair| pair[1] == pair[0].map(|value| value.wrapping_add(stride)));
        let run = [0, 1].into_iter().find(|&stride| list.len() >= FEW.into() && is_run(stride));
        if list.len() < FEW.into() {
            self.bytes.push(list.len() as u8);
        } else {
            self.bytes.push(run.map_or(SPELLED, |stride| RUN + stride as u8));
            self.amount(list.len() as i64, LONGEST_LIST)?;
        }
        list.iter().take(if run.is_some() { 1 } else { list.len() }).for_each(|&element| self.number(element));
        Ok(())
    }

    /// Takes the slots of a sort in rotation. The handle that had the slot can no longer be named.
    fn bind(&mut self, handle: Handle, kind: Binds) -> Handle {
        let first = first_slot(kind);
        let count = self.bound.entry(first).or_default();
        let slot = if first == ROOT { 1 + *count % (SLOTS - 1) } else { first + *count % SLOTS };
        *count += 1;
        self.slots.retain(|_, taken| *taken != slot);
        self.slots.insert(handle, slot);
        slot
    }

    fn step(&mut self, step: &Step, code: u8) -> Result<(), String> {
        let Step { args, repeat, .. } = step;
        if repeat.rounds > 1 {
            self.bytes.push(REPEAT);
            self.amount(repeat.rounds.into(), MOST_ROUNDS)?;
            self.bytes.push(
                u8::from(repeat.joined) | u8::from(repeat.rising_value) << 1 | u8::from(repeat.rising_number) << 2,
            );
        }
        let slot_of = |handle: Handle| {
            self.slots.get(&handle).map(|slot| slot % SLOTS).ok_or("too many handles are in use at once")
        };
        let (on, other) = (slot_of(step.on)?, slot_of(args.other)?);
        let bind = if step.bind == ROOT { 0 } else { self.bind(step.bind, made_kind(step.call)) % SLOTS };
        self.bytes.extend([code, ((on + 4) | bind << 3 | other << 5) as u8]);
        let mut slot = 0;
        for &param in step.call.spec().params {
            match param {
                Param::Index | Param::Position | Param::Number => self.index(args.numbers[slot]),
                Param::Count => self.amount(args.numbers[slot], LONGEST_LIST)?,
                Param::Range => {
                    self.bytes.push(args.word);
                    args.numbers.into_iter().for_each(|number| self.index(number));
                }
                Param::Value | Param::Probe => self.number(args.value),
                Param::Values | Param::Probes => self.list(&args.values)?,
                Param::Word(_) | Param::Label => self.bytes.push(args.word),
                Param::Other => {}
                Param::Hook => {
                    self.bytes.push(args.hook.map_or(0, |hook| if hook.action == HookAction::Throw { 2 } else { 3 }));
                    args.hook.map_or(Ok(()), |hook| self.amount(hook.at.into(), LONGEST_LIST))?;
                }
            }
            slot += param.numbers();
        }
        Ok(())
    }
}
