//! Bytes to a script.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use seqcheck_model::{Draw, Elem, HUGE, Hook, Injection, Profile, ROOT, Repeat, Script, Step};

use super::table::{self, Field, Row, Sort, Table};
use super::*;

struct Decoder<'a> {
    source: &'a [u8],
    profile: &'a Profile,
    table: &'static Table,
    /// The slot that was bound last, and the sort of handle that it holds.
    newest: (Handle, Sort),
}

/// The script for a subject with this profile, whose starting content must have one of `init_sizes`.
pub(crate) fn decode(bytes: &[u8], profile: &Profile, init_sizes: &RangeInclusive<usize>) -> Result<Script, String> {
    let table = table::of(profile, Version::of(bytes)?)?;
    let source = bytes.get(1..).unwrap_or_default();
    let mut decoder = Decoder { source, profile, table, newest: (ROOT, Sort::Collection) };
    let mut script = Script { init: fit(decoder.list(), table, profile, init_sizes), steps: Vec::new() };
    let mut work = script.init.len() as u64;
    while !decoder.source.is_empty() {
        let (step, row) = decoder.step();
        let counted = if row.fields.contains(&Field::Count) { step.args.size(0) } else { 0 };
        work += u64::from(step.repeat.rounds) * (1 + step.args.values.len() + counted) as u64;
        // Bulk calls cost what the collection holds, and appending can double that.
        work += if row.is_bulk { u64::from(step.repeat.rounds) * work / 256 } else { 0 };
        work += if row.may_double { work / 2 } else { 0 };
        if work > MOST_WORK {
            break;
        }
        script.steps.push(step);
    }
    script.steps.extend((0..SLOTS).rev().map(|handle| Step::new(handle, table.closing[0].call)));
    script.steps.extend(table.closing[1..].iter().map(|row| Step::new(ROOT, row.call)));
    Ok(script)
}

/// Makes a list into content that the subject can start with.
fn fit(mut init: Vec<Elem>, table: &Table, profile: &Profile, sizes: &RangeInclusive<usize>) -> Vec<Elem> {
    let mut seen = std::collections::HashSet::new();
    // A long list is usually a rising run, which need not be searched for repeats.
    let drops_repeats = profile.is_distinct() && !table.keeps_repeated_keys && !init.is_sorted_by(|a, b| a < b);
    init.retain(|&element| profile.holds(element) && (!drops_repeats || seen.insert(element)));
    init.resize(init.len().clamp(*sizes.start(), *sizes.end()), Some(0));
    init
}

impl Decoder<'_> {
    fn bytes<const N: usize>(&mut self) -> [u8; N] {
        [(); N].map(|()| self.byte())
    }

    fn byte(&mut self) -> u8 {
        self.source.split_off_first().copied().unwrap_or(0)
    }

    fn choice<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[usize::from(self.byte()) % choices.len()]
    }

    fn number_or_special(&mut self) -> Option<i32> {
        Some(match self.byte() {
            first @ ..BYTE => (first % SMALL).into(),
            BYTE..SHORT => self.byte().into(),
            SHORT..SPECIAL => u16::from_le_bytes(self.bytes()).into(),
            SPECIAL..INT => return None,
            INT.. => i32::from_le_bytes(self.bytes()),
        })
    }

    fn amount(&mut self, most: i64) -> i64 {
        i64::from(self.number_or_special().unwrap_or(0)).rem_euclid(most + 1)
    }

    fn index(&mut self) -> i64 {
        match (self.number_or_special(), self.table.is_signed) {
            (number, true) => number.unwrap_or(-1).into(),
            (number, false) => number.filter(|&number| number >= 0).map_or(HUGE, i64::from),
        }
    }

    /// A byte says how many more follow, of up to eight.
    fn wide(&mut self) -> i64 {
        let bytes = self.byte() % 9;
        (0..bytes).fold(0, |number: i64, _| number << 8 | i64::from(self.byte())) & HUGE
    }

    fn fitted(&self, element: Elem) -> Elem {
        self.fitted_below(element, self.profile.values())
    }

    fn fitted_below(&self, element: Elem, values: Option<usize>) -> Elem {
        let values = values.unwrap_or(usize::MAX);
        if self.table.is_signed { element } else { Some(((element.unwrap_or(0) & i32::MAX) as usize % values) as i32) }
    }

    fn element(&mut self) -> Elem {
        let element = self.number_or_special();
        self.fitted(element)
    }

    fn list(&mut self) -> Vec<Elem> {
        let form = self.byte();
        let len = if form < SPELLED { (form % FEW).into() } else { self.amount(LONGEST_LIST) };
        if form < RUN {
            return (0..len).map(|_| self.element()).collect();
        }
        let first = self.element();
        (0..len as i32)
            .map(|offset| self.fitted(first.map(|first| first.wrapping_add(offset * i32::from(form % 2)))))
            .collect()
    }

    /// Without these codes, a fuzzer would rarely open an iterator and then hit on two calls that suit it.
    fn row_for_newest(&self, rows: &'static [Row], choice: usize) -> &'static Row {
        let sort = self.newest.1;
        let opens = sort == Sort::Collection && choice.is_multiple_of(3);
        let suitable = rows.iter().filter(|row| row.receiver == sort && (!opens || row.makes.is_some()));
        suitable.cycle().nth(if opens { choice / 3 } else { choice }).unwrap_or(&rows[0])
    }

    fn step(&mut self) -> (Step, Cow<'static, Row>) {
        let (mut code, mut repeat) = (self.byte(), Repeat::ONCE);
        if code >= REPEAT {
            let (rounds, flags) = (self.amount(MOST_ROUNDS).max(1) as u32, self.byte());
            repeat =
                Repeat { rounds, joined: flags & 1 != 0, rising_value: flags & 2 != 0, rising_number: flags & 4 != 0 };
            code = self.byte();
        }
        let mut injection = None;
        if (INJECT..REPEAT).contains(&code) && !self.table.injections.is_empty() {
            let kind = self.choice(self.table.injections);
            injection = Some(Injection { kind, at: self.amount(LONGEST_LIST).max(1) as u16 });
            code = self.byte();
        }
        let own = if self.table.version >= Version::Three { self.profile.own_calls() } else { &[] };
        let own = ((OWN..INJECT).contains(&code) && !own.is_empty()).then(|| Row::of_own(self.choice(own)));
        let (handles, rows) = (Handle::from(self.byte()), &self.table.rows[..]);
        let (on, row) = match own.map(Cow::Owned).or(rows.get(usize::from(code)).map(Cow::Borrowed)) {
            // Five times in eight, the first of its sort.
            Some(row) => (row.receiver as Handle + (handles & 7).saturating_sub(4), row),
            None => (self.newest.0, Cow::Borrowed(self.row_for_newest(rows, usize::from(code) - rows.len()))),
        };
        let mut step = Step { injection, ..Step::new(on, row.call) };
        if let Some(sort) = row.makes {
            step.bind = (sort as Handle + (handles >> 3 & 3)).max(ROOT + 1);
            self.newest = (step.bind, sort);
        }
        let (args, mut slot) = (&mut step.args, 0);
        for field in &row.fields {
            match field {
                Field::Index | Field::Number => (args.numbers[slot], slot) = (self.index(), slot + 1),
                Field::Count => (args.numbers[slot], slot) = (self.amount(LONGEST_LIST), slot + 1),
                Field::Wide => (args.numbers[slot], slot) = (self.wide(), slot + 1),
                Field::Seed => {
                    let seed = u32::from_le_bytes(self.bytes());
                    let count = if self.byte() >= SHRUNK { self.amount(LONGEST_LIST) } else { 0 };
                    args.draw =
                        Some(Box::new(Draw { seed, moves: (0..count).map(|_| self.byte() & 1 == 1).collect() }));
                }
                Field::Further => {
                    let element = self.number_or_special();
                    args.set_further(slot, self.fitted_below(element, self.profile.mapped_values()));
                    slot += 1;
                }
                Field::Range(forms) => (args.form, args.numbers) = (self.choice(forms), [self.index(), self.index()]),
                Field::Value => args.value = self.element(),
                Field::Values => args.values = self.list(),
                Field::Label => args.word = self.byte() % LABELS,
                Field::Other => args.other = handles >> 5 & 3,
                Field::Hook => {
                    let action = self.choice(&HOOKS);
                    args.hook = action.map(|action| Hook { action, at: self.amount(LONGEST_LIST).max(1) as u32 });
                }
                Field::Modifier(modifiers) => args.modifier = self.choice(modifiers),
                Field::Word(words) => {
                    let word = self.choice(words);
                    let place = self.profile.words(row.call).iter().position(|&known| known == word);
                    args.word = place.expect("a call keeps its words") as u8;
                }
            }
        }
        if repeat.rounds > 1 && row.makes.is_none() && !row.may_double {
            repeat.rising_value &= step.args.value.is_some();
            repeat.rising_number &= row.fields.first() == Some(&Field::Index) && step.args.numbers[0] < 1 << 30;
            step.repeat = repeat;
        }
        (step, row)
    }
}
