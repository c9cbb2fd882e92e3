//! Asks a what-if, and follows it.

use super::Lab;
use crate::engine::{Change, Inputs};
use crate::study::whatif::{Findings, Question};
use crate::tui::background::{BackgroundTask, Reporter};
use crate::tui::controls::Mode;
use crate::tui::panel::PanelId;

/// The futures of a turn reach to the present, but for so many generations at most.
const MOST_GENERATIONS: u64 = 200;

#[derive(Default)]
pub enum WhatIf {
    #[default]
    Idle,
    /// Until the solver has heard of every turn. No edits stand for the last turn.
    Asked(Vec<Vec<Change>>),
    Running(BackgroundTask<Findings>),
}

impl Lab {
    pub(super) fn ask_what_if(&mut self, tries: Vec<Vec<Change>>) {
        // A run that has nothing to test goes on.
        let has_no_turn = self.session.is_settled() && self.session.snapshot.view.edits.is_empty();
        if !(tries.is_empty() && has_no_turn) {
            self.session.pause();
        }
        self.drop_what_if();
        self.what_if = WhatIf::Asked(tries);
        self.controls.is_lessons_what_if = false;
    }

    pub(super) fn drop_what_if(&mut self) {
        self.what_if = WhatIf::Idle;
        self.controls.what_if = None;
    }

    pub(super) fn follow_what_if(&mut self) {
        match &self.what_if {
            WhatIf::Asked(tries) if self.session.is_settled() => {
                let tries = tries.clone();
                self.drop_what_if();
                if let Err(refusal) = self.start_what_if(&tries) {
                    self.tell(Err(refusal));
                }
            }
            WhatIf::Running(task) => {
                self.controls.what_if = task.news().or(self.controls.what_if.take())
            }
            WhatIf::Idle | WhatIf::Asked(_) => {}
        }
    }

    fn start_what_if(&mut self, tries: &[Vec<Change>]) -> Result<(), String> {
        let setup = &self.session.setup;
        let snapshot = &self.session.snapshot;
        let instance = setup.instance.clone();
        let branch = snapshot.timeline.branch().clone();
        // An edit that is made in the middle of a generation belongs to its end.
        let is_present = snapshot.view.generation == branch.tip.generation;
        let now = if is_present { branch.tip.next_boundary() } else { snapshot.view.generation };
        let edits = branch.edits.iter().filter(|edit| edit.generation <= now).copied().collect();
        let inputs = Inputs { edits, ..branch.inputs() };
        let mut question = match tries {
            [] => Question::of_last_turn(now, &inputs).ok_or(
                "there is no turn to test yet: turn a knob first, or type :whatif phi=0.3",
            )?,
            _ => Question::of(tries, now, &inputs),
        };
        question.generations = (now - question.after).clamp(question.generations, MOST_GENERATIONS);
        question.check(&*instance.problem, &branch).map_err(|fault| fault.to_string())?;
        if let Some(idle) = question
            .why_idle(&*instance.problem, &branch)
            .filter(|_| tries.iter().all(|it| it.len() == 1))
        {
            return Err(idle);
        }
        let blank = Findings::of(question);
        let mut findings = blank.clone();
        let task = self.tasks.start(setup.threads, move |reporter: &Reporter<Findings>| {
            let report = |findings: &Findings| reporter.report(findings.clone());
            findings
                .complete(&*instance.problem, &branch, &|| reporter.is_cancelled(), report)
                .ok();
        });
        self.what_if = WhatIf::Running(task.map_err(|fault| fault.to_string())?);
        self.controls.what_if = Some(blank);
        self.controls.zoom = Some(PanelId::Best);
        self.controls.mode = Mode::Watching;
        Ok(())
    }
}
