//! Draws steps to follow given ones, to suit the state that those leave the model in.

use seqcheck_model::{Elem, Model, ROOT, Script, Step};

use super::Generator;
use super::mix::CaseMix;
use crate::run::{Source, predict_drawn};
use crate::tuning::generator as tuning;

/// What is to follow the given steps.
pub(super) enum Sequel {
    Moves(usize),
    /// The same call on the same receiver, with new arguments.
    Redrawn(Step),
}

struct Continuation<'g, 's> {
    generator: &'g mut Generator<'s>,
    given: Option<Vec<Step>>,
    /// Taken once the given steps have run.
    sequel: Option<Sequel>,
}

impl Generator<'_> {
    /// A whole case of any kind, drawn with no subject, that costs about `work` at most.
    pub(super) fn case_within(&mut self, seed: u64, work: usize) -> Script {
        self.start(seed, tuning::HUGE.first_case, Vec::new());
        // Most kinds of case are small, and would let a large budget go unused.
        if work >= tuning::LEAST_FILLED_WORK && self.random.happens(tuning::FILLED_WORK_CHANCE) {
            let (kind, elements_per_call) = self.random.pick(tuning::KINDS_THAT_FILL_WORK);
            self.mix = CaseMix::of_kind(&mut self.random, kind, Some(work * elements_per_call));
        }
        self.limit_work(work);
        self.draw_init();
        let script = predict_drawn(self.offered, self);
        self.without_stand_ins(&script).unwrap_or(script)
    }

    /// `start` with a sequel that costs about `work` at most.
    pub(super) fn continued(&mut self, seed: u64, start: Script, sequel: Sequel, work: usize) -> Script {
        self.start(seed, tuning::HUGE.first_case, Vec::new());
        self.limit_work(work);
        (self.mix.max_len, self.closed) = (usize::MAX, true);
        self.recent.counted = (start.init.len() + start.steps.len()) as i32;
        self.init = start.init;
        let offered = self.offered;
        let given = Some(start.steps);
        let script = predict_drawn(offered, &mut Continuation { generator: self, given, sequel: Some(sequel) });
        self.without_stand_ins(&script).unwrap_or(script)
    }

    fn limit_work(&mut self, work: usize) {
        self.mix.work = self.mix.work.min(work);
        if self.mix.scale > work * tuning::LISTED_PER_CALL {
            self.mix.scale = work * tuning::LISTED_PER_CALL;
            self.mix.init_size = self.random.size(self.mix.scale);
        }
    }

    /// Goes on as if it had drawn this step itself.
    fn take_up_after(&mut self, last: &Step, model: &Model<'_>) {
        let handle = if last.bind == ROOT { last.on } else { last.bind };
        self.focus = if model.handle_info(handle).is_some() { handle } else { ROOT };
        self.recent.last_index = last.args.numbers[0].clamp(0, i32::MAX.into());
        self.recent.last_probe = last.args.value.or(self.recent.last_probe);
    }
}

impl Source for Continuation<'_, '_> {
    fn init(&self) -> &[Elem] {
        &self.generator.init
    }

    fn extend(&mut self, steps: &mut Vec<Step>, model: &Model<'_>, idle: bool) -> bool {
        let generator = &mut *self.generator;
        if let Some(given) = self.given.take() {
            *steps = given;
            return true;
        }
        let Some(sequel) = self.sequel.take() else { return generator.extend(steps, model, idle) };
        steps.last().inspect(|last| generator.take_up_after(last, model));
        match sequel {
            Sequel::Moves(moves) => generator.mix.moves = moves,
            Sequel::Redrawn(mut step) => {
                let receiver = model.handle_info(step.on);
                if let Some(info) = receiver.filter(|info| generator.offered.offers(info.origin, step.call)) {
                    generator.draw_arguments(&mut step, model, info.len);
                }
                steps.push(step);
                generator.mix.moves = 0;
            }
        }
        true
    }

    fn without_stand_ins(&self, script: &Script) -> Option<Script> {
        self.generator.without_stand_ins(script)
    }

    fn size_bound(&self) -> usize {
        self.generator.size_bound()
    }
}
