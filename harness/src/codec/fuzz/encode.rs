//! A script to bytes, for seeding a fuzzer.

use std::mem::take;

use seqcheck_model::{Args, Draw, Elem, HUGE, Profile, ROOT, Script, Step, Trace};

use super::table::{self, Field, Row, Sort, Table};
use super::*;

struct Encoder {
    bytes: Vec<u8>,
    /// The handle in each slot.
    slots: [Option<Handle>; 3 * SLOTS as usize],
    /// How many handles of each sort have been bound.
    bound: [Handle; 3],
    /// By the row of today's call.
    codes: Vec<Option<u8>>,
}

/// Uses the earliest version that can hold the case. An error says what the encoding has no room for.
pub(crate) fn encode(trace: &Trace) -> Result<Vec<u8>, String> {
    let [first, later @ ..] = Version::ALL;
    later.into_iter().fold(encode_in(first, trace), |encoded, version| encoded.or_else(|_| encode_in(version, trace)))
}

fn encode_in(version: Version, trace: &Trace) -> Result<Vec<u8>, String> {
    let table = table::of(&trace.profile, version)?;
    let mut encoder = Encoder::new(table);
    encoder.list(&trace.init)?;
    trace.lines.iter().try_for_each(|line| encoder.step(&line.step, table, &trace.profile))?;
    Ok(encoder.bytes)
}

/// As many steps as the latest version holds in `most` bytes, less those that it has no room for. `None` if not even
/// empty content fits.
pub(crate) fn encode_what_fits(script: &Script, profile: &Profile, most: usize) -> Option<Vec<u8>> {
    let table = table::of(profile, Version::LATEST).ok()?;
    let mut encoder = Encoder::new(table);
    let (header, mut init) = (encoder.bytes.len(), &script.init[..script.init.len().min(LONGEST_LIST as usize)]);
    while encoder.list(init).is_err() || encoder.bytes.len() > most {
        encoder.bytes.truncate(header);
        init = &init[..init.len().checked_sub(1)? / 2];
    }
    for step in &script.steps {
        let before = encoder.bytes.len();
        if encoder.step(step, table, profile).is_err() || encoder.bytes.len() > most {
            encoder.bytes.truncate(before);
        }
    }
    Some(encoder.bytes)
}

impl Encoder {
    fn new(table: &Table) -> Encoder {
        let mut codes = vec![None; table.rows.iter().map(|row| row.call.row() + 1).max().unwrap_or(0)];
        // Of a call's rows, the last has room for the most.
        table.rows.iter().zip(0..).for_each(|(row, code)| codes[row.call.row()] = Some(code));
        let slots = std::array::from_fn(|slot| (slot == 0).then_some(ROOT));
        Encoder { bytes: vec![table.version as u8], slots, bound: [0; 3], codes }
    }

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
    fn bind(&mut self, handle: Handle, sort: Sort) -> Handle {
        let first = sort as Handle;
        let count = &mut self.bound[usize::from(first / SLOTS)];
        let slot = if first == ROOT { 1 + *count % (SLOTS - 1) } else { first + *count % SLOTS };
        *count += 1;
        self.slots.iter_mut().for_each(|held| _ = held.take_if(|held| *held == handle));
        self.slots[usize::from(slot)] = Some(handle);
        slot
    }

    fn step(&mut self, step: &Step, table: &Table, profile: &Profile) -> Result<(), String> {
        let coded = self.codes.get(step.call.row()).copied().flatten();
        let own = profile.own_calls().iter().position(|&own| own == step.call);
        let (code, row) = match (coded, own.filter(|_| table.version >= Version::Three)) {
            (Some(code), _) => (&[code][..], &table.rows[usize::from(code)]),
            (None, Some(place)) => (&[OWN, place as u8][..], &Row::of_own(step.call)),
            (None, None) => return Err(format!("{} has no code", step.call.key())),
        };
        let no_code = || format!("an argument of {} has no code", step.call.key());
        let choice = |place: Option<usize>| place.map(|place| place as u8).ok_or_else(no_code);
        let Step { args, repeat, .. } = step;
        if repeat.rounds > 1 {
            self.bytes.push(REPEAT);
            self.amount(repeat.rounds.into(), MOST_ROUNDS)?;
            self.bytes.push(
                u8::from(repeat.joined) | u8::from(repeat.rising_value) << 1 | u8::from(repeat.rising_number) << 2,
            );
        }
        if let Some(injection) = step.injection {
            self.bytes.extend([INJECT, choice(table.injections.iter().position(|&kind| kind == injection.kind))?]);
            self.amount(injection.at.into(), LONGEST_LIST)?;
        }
        let slot_of = |handle: Handle| {
            let slot = self.slots.iter().position(|&held| held == Some(handle));
            slot.map(|slot| slot as Handle % SLOTS).ok_or("too many handles are in use at once")
        };
        let (on, other) = (slot_of(step.on)?, slot_of(args.other)?);
        let bind = row.makes.map_or(0, |sort| self.bind(step.bind, sort) % SLOTS);
        self.bytes.extend(code);
        self.bytes.push(((on + 4) | bind << 3 | other << 5) as u8);
        // Each argument is taken out as it is written, so that any which this version lacks is left over.
        let (mut left, mut slot) = (args.clone(), 0);
        for field in &row.fields {
            match field {
                Field::Index | Field::Number => {
                    self.index(take(&mut left.numbers[slot]));
                    slot += 1;
                }
                Field::Count => {
                    self.amount(take(&mut left.numbers[slot]), LONGEST_LIST)?;
                    slot += 1;
                }
                Field::Wide => {
                    self.bytes.push(8);
                    self.bytes.extend(take(&mut left.numbers[slot]).to_be_bytes());
                    slot += 1;
                }
                Field::Further => {
                    self.number(i32::try_from(take(&mut left.numbers[slot])).ok());
                    slot += 1;
                }
                Field::Seed => {
                    let Draw { seed, moves } = *left.draw.take().unwrap_or_default();
                    self.bytes.extend(seed.to_le_bytes());
                    self.bytes.push(if moves.is_empty() { 0 } else { SHRUNK });
                    if !moves.is_empty() {
                        self.amount(moves.len() as i64, LONGEST_LIST)?;
                        self.bytes.extend(moves.into_iter().map(u8::from));
                    }
                }
                Field::Range(forms) => {
                    let own = take(&mut left.form);
                    self.bytes.push(choice(forms.iter().position(|&form| form == own))?);
                    take(&mut left.numbers).into_iter().for_each(|number| self.index(number));
                }
                Field::Value => self.number(left.value.take()),
                Field::Values => self.list(&take(&mut left.values))?,
                Field::Label => {
                    self.bytes.push(Some(take(&mut left.word)).filter(|&label| label < LABELS).ok_or_else(no_code)?)
                }
                Field::Other => left.other = ROOT,
                Field::Hook => {
                    let hook = left.hook.take();
                    self.bytes.push(choice(HOOKS.iter().position(|&action| action == hook.map(|hook| hook.action)))?);
                    hook.map_or(Ok(()), |hook| self.amount(hook.at.into(), LONGEST_LIST))?;
                }
                Field::Modifier(modifiers) => {
                    let own = left.modifier.take();
                    self.bytes.push(choice(modifiers.iter().position(|&modifier| modifier == own))?);
                }
                Field::Word(words) => {
                    let word = profile.words(step.call)[usize::from(take(&mut left.word))];
                    self.bytes.push(choice(words.iter().position(|&known| known == word))?);
                }
            }
        }
        if left == Args::NONE { Ok(()) } else { Err(no_code()) }
    }
}
