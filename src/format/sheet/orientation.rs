//! Whether a flow shop's table has a row for each job, or for each machine.

use super::header::corner_role;
use super::series::Labelled;
use super::table::Table;
use crate::format::role::Role;

pub struct Orientation {
    pub is_by_machine: bool,
    /// Whether the labels say which is which.
    pub is_sure: bool,
    /// Whether they speak of jobs or machines at all.
    pub is_shop: bool,
}

impl Orientation {
    /// `labels` is the column that may name the rows, and `columns` are those of numbers beside it.
    pub fn of(table: &Table, labels: Option<usize>, columns: &[usize]) -> Self {
        use Labelled::{Counted, Freely, Jobs, Machines, Ms, Series, Times};
        let across = Labelled::of(columns.iter().map(|&column| table.heading(column)));
        let down = labels.map_or(Freely, |column| Labelled::of(table.cells(column)));
        let heading =
            labels.filter(|_| !table.is_headerless).map_or("", |column| table.heading(column));
        let corner = corner_role(heading);
        // "Name" and "ID" may head anything.
        let heads_jobs = corner == Some(Role::Job)
            && !["name", "id", "no", "nr", "number"].contains(&&*heading.to_lowercase());
        let is_wide = columns.len() > table.sheet.rows.len();
        let (is_by_machine, is_sure) = match (across, down) {
            _ if corner == Some(Role::Machine)
                && !table.headings.surely_has(Role::Job)
                && !across.are_machines() =>
            {
                (true, true)
            }
            (Machines | Ms | Times, _) => (false, down != Machines),
            (_, Machines) | (Jobs, Ms) => (true, true),
            (_, Ms) if heading.is_empty() || corner == Some(Role::Time) => (true, true),
            // "Job" heads the row that it stands in as often as the column.
            (Counted | Series, Ms) => (true, heads_jobs),
            (_, Ms) => (heads_jobs && is_wide, false),
            (Jobs, Jobs) => (false, false),
            (_, Jobs) => (false, true),
            (Jobs, _) => (true, down != Counted || heading.is_empty()),
            (Counted, Freely) if labels.is_some() => {
                (heads_jobs && is_wide, !is_wide && heads_jobs)
            }
            (Counted | Series, _) if table.is_headerless => {
                (table.may_have_jobs_across && is_wide, !is_wide && !table.may_have_jobs_across)
            }
            (Counted | Series, _) => {
                (false, !is_wide || heading.contains(['/', '\\']) && heads_jobs)
            }
            (Freely, _) => (
                false,
                !is_wide || heads_jobs && columns.len() < (2 * table.sheet.rows.len()).max(5),
            ),
        };
        let is_labelled = |side| matches!(side, Machines | Ms | Jobs | Times);
        let is_shop =
            heads_jobs || corner == Some(Role::Machine) || is_labelled(across) || is_labelled(down);
        Self { is_by_machine, is_sure, is_shop }
    }
}
