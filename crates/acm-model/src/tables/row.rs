//! A row of cells, before any of them has a meaning.

use super::wording::quoted;
use crate::decode::is_blank;

/// What spreadsheets show for a formula that failed, in the six languages that acm knows.
const ERRORS: &str = "#N/A #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! #DATA! \
    #NV #BEZUG! #WERT! #ZAHL! #VALEUR! #NOM? #NOMBRE! #N/D #RIF! #VALORE! #NOME? #¡REF! #¡VALOR! \
    #¡DIV/0! #¿NOMBRE? #VALOR!";

pub(super) struct Row {
    /// As a spreadsheet shows it.
    pub(super) number: usize,
    /// Whether a filter or a person hid it.
    pub(super) hidden: bool,
    /// The cells that hold something, from left to right.
    pub(super) cells: Vec<Cell>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Cell {
    /// Counted from 0.
    pub(super) column: usize,
    /// The stored value. A workbook's date and time reads `2026-12-22 08:05:30`.
    pub(super) text: String,
    /// What a number format makes of the value, if that is something else: `00123` of `123`.
    pub(super) formatted: Option<Box<str>>,
}

impl Cell {
    /// Stands in for the result of a formula that no spreadsheet has calculated.
    pub(super) const UNCALCULATED: &str = "formula with no saved result";

    /// The cell without the blanks around its text; `None` if nothing else is in it.
    pub(super) fn new(column: usize, text: &str) -> Option<Self> {
        let text = text.trim_matches(is_blank);
        (!text.is_empty()).then(|| Self {
            column,
            text: text.to_owned(),
            formatted: None,
        })
    }

    /// What a person sees in the cell.
    pub(super) fn shown(&self) -> &str {
        self.formatted.as_deref().unwrap_or(&self.text)
    }

    /// Why the cell holds no value, if it is a formula that failed or was never calculated.
    pub(super) fn flaw(&self) -> Option<String> {
        if self.text == Self::UNCALCULATED {
            let advice = "open the workbook in a spreadsheet and save it";
            return Some(format!("the formula was never calculated; {advice}"));
        }
        if self.text.starts_with('#') && ERRORS.split(' ').any(|error| error == self.text) {
            let error = quoted(&self.text);
            return Some(format!(
                "{error} is a formula's error; mend or empty the cell"
            ));
        }
        None
    }
}

impl Row {
    pub(super) fn new(number: usize) -> Self {
        Self {
            number,
            hidden: false,
            cells: Vec::new(),
        }
    }

    pub(super) fn get(&self, column: usize) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.column == column)
    }

    /// The stored value in a column.
    pub(super) fn cell(&self, column: usize) -> Option<&str> {
        Some(&self.get(column)?.text)
    }
}
