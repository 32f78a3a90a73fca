//! Finds trace files, and reads one item by item.

use std::collections::{HashSet, VecDeque};
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use seqcheck_model::syntax::{Item, Reader, limits};
use seqcheck_model::{Trace, sort_by};

use super::decode::Lines;
use crate::error::{Error, Result};

/// The file itself, or the `.trace` files in and below the folder, in order of name.
pub(crate) fn trace_files(path: &Path) -> Result<Vec<PathBuf>> {
    let failed = |path: &Path, cause| Error::at(path.display(), cause);
    if path == Path::new("-") || !fs::metadata(path).map_err(|cause| failed(path, cause))?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let (mut files, mut folders, mut visited) = (Vec::new(), vec![path.to_owned()], HashSet::new());
    while let Some(folder) = folders.pop() {
        // Links may lead round in a circle.
        if !visited.insert(fs::canonicalize(&folder).map_err(|cause| failed(&folder, cause))?) {
            continue;
        }
        for entry in fs::read_dir(&folder).map_err(|cause| failed(&folder, cause))? {
            let path = entry.map_err(|cause| failed(&folder, cause))?.path();
            let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            if !hidden && path.is_dir() {
                folders.push(path);
            } else if !hidden && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("trace")) {
                files.push(path);
            }
        }
    }
    sort_by(&mut files, &Ord::cmp);
    Ok(files)
}

pub(crate) struct TraceFile<'a> {
    pub name: String,
    lines: Lines<'a>,
    reader: Reader,
    text: String,
    /// What the line last read has yet to hand out.
    items: VecDeque<Item>,
    line_number: usize,
}

/// A whole case, with the line number of its start and of each step.
pub(crate) struct Case {
    pub trace: Trace,
    pub start: usize,
    pub line_numbers: Vec<usize>,
}

impl<'a> TraceFile<'a> {
    /// `-` is standard input.
    pub fn open(path: &Path, reader: Reader) -> Result<Self> {
        if path == Path::new("-") {
            return Self::new("<stdin>", Box::new(std::io::stdin().lock()), reader);
        }
        let file = File::open(path).map_err(|cause| Error::at(path.display(), cause))?;
        Self::new(&path.display().to_string(), Box::new(BufReader::with_capacity(1 << 16, file)), reader)
    }

    pub fn of_text(text: &'a str, reader: Reader) -> Result<Self> {
        Self::new("<text>", Box::new(text.as_bytes()), reader)
    }

    pub fn new(name: &str, input: Box<dyn BufRead + 'a>, reader: Reader) -> Result<Self> {
        let lines = Lines::new(input).map_err(|cause| Error::at(format!("{name}:1"), cause))?;
        Ok(TraceFile {
            name: name.to_owned(),
            lines,
            reader,
            text: String::new(),
            items: VecDeque::new(),
            line_number: 0,
        })
    }

    pub fn place(&self, line_number: usize) -> String {
        format!("{}:{line_number}", self.name)
    }

    /// The text of the line last read.
    pub fn text(&self) -> &str {
        self.text.trim()
    }

    /// The next item with its line number, if `wanted` takes it.
    pub fn next_if(&mut self, wanted: impl FnOnce(&Item) -> bool) -> Result<Option<(usize, Item)>> {
        while self.items.is_empty() {
            self.line_number += 1;
            if !self.lines.read(&mut self.text).map_err(|cause| Error::at(self.place(self.line_number), cause))? {
                return Ok(None);
            }
            let mut items = Vec::from(std::mem::take(&mut self.items));
            self.reader.line(&self.text, &mut items).map_err(|cause| Error::at(self.place(self.line_number), cause))?;
            self.items = items.into();
        }
        Ok(if wanted(&self.items[0]) { self.items.pop_front().map(|item| (self.line_number, item)) } else { None })
    }

    pub fn next_in_case(&mut self) -> Result<Option<(usize, Item)>> {
        self.next_if(|item| !matches!(item, Item::Case { .. }))
    }

    pub fn next_case(&mut self) -> Result<Option<Case>> {
        let Some((start, first)) = self.next_if(|_| true)? else { return Ok(None) };
        let (mut traces, mut line_numbers, mut held) = (Vec::new(), Vec::new(), 0);
        first.add_to(&mut traces);
        while let Some((line_number, mut item)) = self.next_in_case()? {
            if let Item::Line(line) = &mut item {
                line_numbers.push(line_number);
                held += 8 + line.step.args.values.len() + line.recorded.elements();
            }
            if held > limits::HELD {
                let cause = format!("a case that is run may spell out at most {} elements, at 8 a step", limits::HELD);
                return Err(Error::at(self.place(line_number), cause));
            }
            item.add_to(&mut traces);
        }
        Ok(traces.pop().map(|trace| Case { trace, start, line_numbers }))
    }
}

pub(crate) fn no_cases(name: &str) -> Error {
    let place = if Path::new(name).is_file() { format!("{name}:1") } else { name.to_owned() };
    Error::at(place, "there are no cases here; a trace file ends in `.trace`, and a case needs at least one step")
}
