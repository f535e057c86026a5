//! One table across several rules.

use super::Sheet;
use crate::view::{Math, Table, Text, View, text};

/// A column of the overview that a section fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Eigenvalue,
    PisotClass,
    Rank,
    Cohomology,
}

impl Column {
    const ALL: [Self; 4] = [Self::Eigenvalue, Self::PisotClass, Self::Rank, Self::Cohomology];

    fn key(self) -> &'static str {
        match self {
            Self::Eigenvalue => "perron_eigenvalue",
            Self::PisotClass => "pisot_class",
            Self::Rank => "rank",
            Self::Cohomology => "cohomology",
        }
    }

    fn header(self) -> Text {
        match self {
            Self::Eigenvalue => text!("$λ$"),
            Self::PisotClass => text!("Pisot class"),
            Self::Rank => text!("Rank"),
            Self::Cohomology => text!("$Ȟ^1$"),
        }
    }
}

impl Sheet {
    fn cell(&self, column: Column) -> Option<&Text> {
        let mut cells = self.sections.iter().flat_map(|(_, parts)| &parts.overview);
        cells.find(|(known, _)| *known == column).map(|(_, cell)| cell)
    }

    /// This rule's row of the overview, under the keys `rule`, `perron_eigenvalue`, `pisot_class`,
    /// `rank` and `cohomology`. A cell is empty if the sheet's sections did not compute it.
    pub fn overview_row(&self) -> Vec<(&'static str, Text)> {
        let cell = |column: Column| (column.key(), self.cell(column).cloned().unwrap_or_default());
        [("rule", self.rule.to_string().into())].into_iter().chain(Column::ALL.map(cell)).collect()
    }

    /// A table with a row for each named sheet, and the columns that any of them fills.
    pub fn overview<'a>(sheets: impl IntoIterator<Item = (&'a str, &'a Self)>) -> View {
        let sheets: Vec<_> = sheets.into_iter().collect();
        let filled = |column: &Column| sheets.iter().any(|(_, it)| it.cell(*column).is_some());
        let columns: Vec<Column> = Column::ALL.into_iter().filter(filled).collect();
        let unnamed = usize::from(sheets.iter().all(|(name, _)| name.is_empty()));
        let header = columns.iter().map(|column| column.header());
        let header = ["Name".into(), "Rule".into()].into_iter().chain(header).skip(unnamed);
        let mut table = Table::new("overview", header).showing(usize::MAX);
        for (name, sheet) in sheets {
            let rule =
                Math::rule_within(&sheet.rule, if sheet.rule.size() > 6 { 3 } else { 6 }, 24);
            let cells = columns.iter().map(|&it| sheet.cell(it).cloned().unwrap_or_default());
            table.row([name.into(), rule.into()].into_iter().chain(cells).skip(unnamed));
        }
        let mut view = View::new();
        view.table(table);
        view
    }
}
