//! A plan from outside, shown beside the algorithms' own.

use super::{Comparison, Run};
use crate::Result;
use crate::schedule::model::{Ledger, Plan, Point};
use crate::schedule::{Audit, audit};
use crate::settings::About;
use crate::trace::ItemId;

impl Comparison {
    /// Audits a plan and puts it first. Entries that name something unknown cannot be drawn, and the audit says so.
    pub fn add_plan(&mut self, plan: &Plan) -> Result<Audit> {
        let verdict = audit(&self.trace, plan, &self.options)?;
        let problem = self.problem()?;
        let server = |name: &str| problem.find_server(name);
        let items = |names: &[String]| {
            names
                .iter()
                .map(|name| problem.trace.item_names().find(name).map(ItemId))
                .collect::<Option<Vec<_>>>()
                .filter(|items| !items.is_empty())
        };
        let mut ledger = Ledger::recording(&problem);
        for hold in &plan.holds {
            if let Some((items, server)) = items(&hold.items).zip(server(&hold.server)) {
                ledger.hold(&items, Point { time: hold.from, server }, hold.to);
            }
        }
        for transfer in &plan.transfers {
            if let (Some(items), Some(from), Some(server)) =
                (items(&transfer.items), server(&transfer.from), server(&transfer.to))
            {
                ledger.transfer(&items, from, Point { time: transfer.time, server });
            }
        }
        let help = if verdict.feasible {
            "The auditor finds every request served."
        } else {
            "The auditor finds faults. Requests that are not served are ringed."
        };
        let focus = verdict
            .unserved
            .iter()
            .filter_map(|request| Some(Point { time: request.time, server: server(&request.server)? }))
            .collect();
        let run = Run {
            algorithm: None,
            focus,
            about: About { name: "plan", label: "Your plan", help },
            cost: verdict.cost,
            record: ledger.into_record(),
            feasible: verdict.feasible,
        };
        self.runs.insert(0, run);
        Ok(verdict)
    }
}
