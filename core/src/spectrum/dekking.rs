//! Height and column number, which decide the spectrum of a rule of constant length.

use std::collections::VecDeque;

use num_integer::Integer;

use crate::algebra::graph;
use crate::substitution::Letter;
use crate::{Budget, Error, Result, Substitution};

/// The most pairs of letters times columns, and the most letters moved in merging them.
const MAX_STEPS: usize = 200_000_000;

impl Substitution {
    fn require_constant_length(&self) -> Result<usize> {
        self.require_primitive()?;
        self.constant_length().ok_or_else(|| Error::not_applicable("the images differ in length"))
    }

    /// The height of a primitive rule of constant length q: the greatest number prime to q that
    /// divides every distance between two occurrences of a letter.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let rule: Substitution = "a -> aba, b -> bac, c -> cab".parse()?;
    /// assert_eq!(rule.height(&Budget::default())?, 2);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn height(&self, budget: &Budget) -> Result<usize> {
        let length = self.require_constant_length()?;
        if self.size() == 1 {
            return Ok(1);
        }
        // Such a number colours the letters cyclically along every admitted word.
        let mut followers = vec![Vec::new(); self.size()];
        for word in self.admitted(2, budget)? {
            followers[word[0] as usize].push(word[1] as usize);
        }
        let mut height = graph::period(&followers);
        while height.gcd(&length) > 1 {
            height /= height.gcd(&length);
        }
        Ok(height)
    }

    /// The column number of a primitive rule of constant length: the fewest different letters in a
    /// column of a power of its pure base. By Dekking's theorem the spectrum is pure discrete
    /// exactly when it is 1.
    ///
    /// The pure base is the rule on blocks of [height](Self::height) letters. It need not be built:
    /// a narrowest column of the rule itself has that many letters of each of the height's colours.
    ///
    /// ```
    /// use subshift::{Budget, Substitution};
    /// let thue_morse: Substitution = "a -> ab, b -> ba".parse()?;
    /// assert_eq!(thue_morse.column_number(&Budget::default())?, 2);
    /// # Ok::<(), subshift::Error>(())
    /// ```
    pub fn column_number(&self, budget: &Budget) -> Result<usize> {
        let height = self.height(budget)?;
        Ok(self.narrowest_column(budget)? / height)
    }

    /// The fewest different letters in a column of a power. Merging pairs greedily finds it: once
    /// no two letters of a column can be merged, a narrowest column is one-to-one on them.
    fn narrowest_column(&self, budget: &Budget) -> Result<usize> {
        let (size, images) = (self.size(), self.raw_images());
        let column =
            |place| images.iter().map(|image: &Vec<Letter>| image[place] as usize).collect();
        let mut columns: Vec<Vec<usize>> = (0..images[0].len()).map(column).collect();
        columns.sort_unstable();
        columns.dedup();
        budget.allow(size * size * columns.len(), MAX_STEPS, "steps through the columns")?;
        let towards = merging_columns(&columns, size, budget)?;

        let (mut letters, mut steps): (Vec<usize>, _) = ((0..size).collect(), 0);
        loop {
            let mut pairs = letters.iter().flat_map(|&a| letters.iter().map(move |&b| (a, b)));
            let Some((mut a, mut b)) = pairs.find(|&(a, b)| towards[a * size + b].is_some()) else {
                return Ok(letters.len());
            };
            while let Some(column) = towards[a * size + b].map(|place| &columns[place as usize]) {
                steps += letters.len();
                budget.allow(steps, MAX_STEPS, "steps through the columns")?;
                letters.iter_mut().for_each(|letter| *letter = column[*letter]);
                (a, b) = (column[a], column[b]);
            }
            letters.sort_unstable();
            letters.dedup();
        }
    }
}

/// For each pair of different letters that some power merges, the first column on a shortest way.
fn merging_columns(
    columns: &[Vec<usize>],
    size: usize,
    budget: &Budget,
) -> Result<Vec<Option<u32>>> {
    // The letters of each column sorted by their images, and where each image's run begins.
    let invert = |column: &Vec<usize>| {
        let mut sources: Vec<usize> = (0..size).collect();
        sources.sort_by_key(|&a| column[a]);
        let starts: Vec<usize> =
            (0..=size).map(|c| sources.partition_point(|&a| column[a] < c)).collect();
        (sources, starts)
    };
    let inverses: Vec<_> = columns.iter().map(invert).collect();
    let mut towards = vec![None; size * size];
    let mut queue: VecDeque<(usize, usize)> = (0..size).map(|c| (c, c)).collect();
    while let Some((c, d)) = queue.pop_front() {
        budget.check()?;
        for (place, (sources, starts)) in (0..).zip(&inverses) {
            for &a in &sources[starts[c]..starts[c + 1]] {
                for &b in &sources[starts[d]..starts[d + 1]] {
                    if a != b && towards[a * size + b].is_none() {
                        towards[a * size + b] = Some(place);
                        queue.push_back((a, b));
                    }
                }
            }
        }
    }
    Ok(towards)
}
