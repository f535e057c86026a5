//! What a result shows, as a sequence of blocks.

use super::text::Span;
use super::{Figure, Math, Text, text};

/// The most rows of a table that are shown.
const SHOWN_ROWS: usize = 200;

/// What a result shows: facts, formulas, tables and figures, in no particular format.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct View {
    pub(super) blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Block {
    /// The depth counts from 0, below whatever heading the view is placed under.
    Heading(usize, Text),
    Paragraph(Text),
    Note(Text),
    Facts(Vec<(Text, Text)>),
    Formula(Math),
    Table(Table),
    Figure(Figure),
    Details(Text, View),
}

impl View {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    /// A view of one paragraph.
    pub fn of_text(text: impl Into<Text>) -> Self {
        Self { blocks: vec![Block::Paragraph(text.into())] }
    }

    /// A view of one table. A long one is cut short, with its size stated.
    pub fn of_table(header: Vec<Text>, rows: impl ExactSizeIterator<Item = Vec<Text>>) -> Self {
        let mut view = Self::new();
        view.table(Table::new("table", header).with_rows(rows));
        view
    }

    /// The view as one line, if it is a single formula or paragraph.
    pub(super) fn as_text(&self) -> Option<Text> {
        match self.blocks.as_slice() {
            [Block::Formula(math)] => Some(math.into()),
            [Block::Paragraph(text)] => Some(text.clone()),
            _ => None,
        }
    }

    fn push(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    pub(crate) fn heading(&mut self, title: impl Into<Text>) -> &mut Self {
        self.push(Block::Heading(0, title.into()))
    }

    pub(crate) fn paragraph(&mut self, text: impl Into<Text>) -> &mut Self {
        self.push(Block::Paragraph(text.into()))
    }

    /// A remark set apart, such as why something was not computed.
    pub(crate) fn note(&mut self, text: impl Into<Text>) -> &mut Self {
        self.push(Block::Note(text.into()))
    }

    /// A labelled value. Consecutive facts line up as one list.
    pub(crate) fn fact(&mut self, label: impl Into<Text>, value: impl Into<Text>) -> &mut Self {
        let fact = (label.into(), value.into());
        if let Some(Block::Facts(facts)) = self.blocks.last_mut() {
            facts.push(fact);
            return self;
        }
        self.push(Block::Facts(vec![fact]))
    }

    /// A fact that lists words or numbers. A long list is cut short, with its size stated.
    pub(crate) fn list<T: Into<Text>>(
        &mut self,
        label: impl Into<Text>,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    ) -> &mut Self {
        self.fact(label, Text::list(items))
    }

    /// A formula on a line of its own. This is the place for matrices.
    pub(crate) fn formula(&mut self, math: impl Into<Math>) -> &mut Self {
        self.push(Block::Formula(math.into()))
    }

    pub(crate) fn table(&mut self, table: Table) -> &mut Self {
        if table.header.is_empty() {
            return self.note("The table has no columns.");
        }
        let (shown, total) = (table.rows.len(), table.total);
        self.push(Block::Table(table));
        if shown < total {
            self.note(text!("The table shows the first {} of {} rows.", shown, total));
        }
        self
    }

    /// A figure, or one sentence if it is too large to draw legibly.
    pub(crate) fn figure(&mut self, figure: Figure) -> &mut Self {
        match figure.summary() {
            Some(sentence) => self.note(sentence),
            None => self.push(Block::Figure(figure)),
        }
    }

    /// Working that a screen shows folded under `summary`, and paper in full.
    pub(crate) fn details(&mut self, summary: impl Into<Text>, inner: Self) -> &mut Self {
        self.push(Block::Details(summary.into(), inner))
    }

    /// Adds the blocks of `other` after these.
    pub fn append(&mut self, other: Self) -> &mut Self {
        for block in other.blocks {
            match (self.blocks.last_mut(), block) {
                (Some(Block::Facts(facts)), Block::Facts(more)) => facts.extend(more),
                (_, block) => self.blocks.push(block),
            }
        }
        self
    }

    /// A heading, and under it `inner` with its own headings one level deeper.
    pub fn section(&mut self, title: impl Into<Text>, mut inner: Self) -> &mut Self {
        for block in &mut inner.blocks {
            if let Block::Heading(depth, _) = block {
                *depth += 1;
            }
        }
        self.heading(title).append(inner)
    }

    pub(super) fn has_headings(&self) -> bool {
        self.blocks.iter().any(|block| matches!(block, Block::Heading(..)))
    }

    /// Every block, with those of folded parts in their place.
    pub(super) fn all_blocks(&self) -> Vec<&Block> {
        let nested = self.blocks.iter().map(|block| match block {
            Block::Details(_, inner) => inner.all_blocks(),
            block => vec![block],
        });
        nested.flatten().collect()
    }

    /// The figures that are drawn, in order.
    pub fn figures(&self) -> Vec<&Figure> {
        let blocks = self.all_blocks().into_iter();
        blocks
            .filter_map(|block| if let Block::Figure(it) = block { Some(it) } else { None })
            .collect()
    }
}

/// Rows under a header. Columns of numbers are aligned on the right.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Table {
    pub(super) name: &'static str,
    pub(super) header: Vec<Text>,
    pub(super) rows: Vec<Vec<Text>>,
    most: usize,
    total: usize,
}

impl Table {
    /// `name`, in lower case with hyphens, names the file when the table is written on its own.
    pub(crate) fn new<T: Into<Text>>(
        name: &'static str,
        header: impl IntoIterator<Item = T>,
    ) -> Self {
        let header = header.into_iter().map(Into::into).collect();
        Self { name, header, rows: Vec::new(), most: SHOWN_ROWS, total: 0 }
    }

    /// Shows at most this many rows, in place of the default.
    #[must_use]
    pub(crate) fn showing(mut self, rows: usize) -> Self {
        self.most = rows;
        self
    }

    pub(crate) fn row<T: Into<Text>>(&mut self, cells: impl IntoIterator<Item = T>) -> &mut Self {
        self.total += 1;
        if self.rows.len() < self.most {
            let mut cells: Vec<Text> = cells.into_iter().map(Into::into).collect();
            cells.resize(self.header.len(), Text::default());
            self.rows.push(cells);
        }
        self
    }

    /// Adds rows, building only those that are shown.
    #[must_use]
    pub(crate) fn with_rows<T: Into<Text>, R: IntoIterator<Item = T>>(
        mut self,
        rows: impl ExactSizeIterator<Item = R>,
    ) -> Self {
        let total = self.total + rows.len();
        for row in rows.take(self.most) {
            self.row(row);
        }
        self.total = total;
        self
    }

    /// Each row as a line that names its cells, for where columns would not fit.
    pub(super) fn records(&self) -> impl Iterator<Item = Text> {
        self.rows.iter().map(|row| {
            let cells = self.header.iter().zip(row).filter(|(_, cell)| !cell.is_empty());
            let cells = cells.map(|(name, cell)| {
                Text::join([name, cell].into_iter().filter(|it| !it.is_empty()), ": ")
            });
            Text::join(cells, "; ")
        })
    }

    /// Whether a column holds nothing but numbers.
    pub(super) fn is_numeric(&self, column: usize) -> bool {
        let digits = |part: &Math| matches!(part, Math::Number(_) | Math::Symbol('−' | '%'));
        self.rows.iter().flat_map(|row| &row[column].0).all(|span| match span {
            Span::Math(math) => math.parts().iter().all(digits),
            Span::Plain(text) | Span::Strong(text) => {
                text.chars().all(|c| c.is_ascii_digit() || ".,%".contains(c))
            }
        })
    }
}
