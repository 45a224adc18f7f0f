//! Python values as JSON with one value a line, so that a reader's line names a place in them.

use std::io::Write;

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};

use crate::failure::refuse;

/// Deeper than any file, and shallow enough for the stack.
const DEEPEST: usize = 32;

/// `simplify` takes a value of any type but JSON's, and returns a plainer one or `NotImplemented`.
/// Messages call the whole `name`.
#[pyfunction]
pub(crate) fn encode<'py>(
    value: &Bound<'py, PyAny>,
    name: &str,
    simplify: Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyBytes>> {
    let mut encoder = Encoder {
        json: Vec::new(),
        path: Vec::new(),
        name,
        simplify,
    };
    encoder.value(value, 0)?;
    Ok(PyBytes::new(value.py(), &encoder.json))
}

enum Step<'py> {
    Key(Bound<'py, PyString>),
    Index(usize),
}

struct Encoder<'a, 'py> {
    json: Vec<u8>,
    path: Vec<Step<'py>>,
    name: &'a str,
    simplify: Bound<'py, PyAny>,
}

impl<'py> Encoder<'_, 'py> {
    fn value(&mut self, value: &Bound<'py, PyAny>, depth: usize) -> PyResult<()> {
        if depth > DEEPEST {
            self.path.truncate(2);
            Err(self.fault("holds itself, or is nested too deeply"))
        } else if let Ok(number) = value.cast::<PyFloat>() {
            self.number(number.value())
        } else if let Ok(text) = value.cast::<PyString>() {
            self.text(text)
        } else if let Ok(truth) = value.cast::<PyBool>() {
            Ok(write!(self.json, "{}", truth.is_true())?)
        } else if value.is_instance_of::<PyInt>() {
            let whole = value
                .extract::<i128>()
                .map_err(|_| self.fault("is too large"))?;
            Ok(write!(self.json, "{whole}")?)
        } else if value.is_none() {
            Ok(self.json.write_all(b"null")?)
        } else if let Ok(members) = value.cast::<PyDict>() {
            self.object(members, depth)
        } else if let Ok(items) = value.cast::<PyList>() {
            self.list(items.iter(), depth)
        } else if let Ok(items) = value.cast::<PyTuple>() {
            self.list(items.iter(), depth)
        } else {
            let plainer = self.simplify.call1((value,))?;
            if plainer.is(value.py().NotImplemented()) {
                let kind = value.get_type().name()?;
                return Err(self.fault(&format!("cannot be of type {kind}")));
            }
            self.value(&plainer, depth + 1)
        }
    }

    /// In a file, `null` is an empty cell, no way, and no limit.
    fn number(&mut self, number: f64) -> PyResult<()> {
        if number.is_finite() {
            return Ok(
                serde_json::to_writer(&mut self.json, &number).map_err(std::io::Error::from)?
            );
        }
        let is_empty_cell = number.is_nan() && self.path.len() > 2;
        if is_empty_cell || number == f64::INFINITY && self.may_be_endless() {
            return Ok(self.json.write_all(b"null")?);
        }
        Err(self.fault(&format!("must be a finite number, not {number}")))
    }

    fn may_be_endless(&self) -> bool {
        let is_second = matches!(self.path.last(), Some(Step::Index(1)));
        let key = self.path.iter().rev().find_map(|step| match step {
            Step::Key(key) => key.to_str().ok(),
            Step::Index(_) => None,
        });
        match key {
            Some("times" | "durations" | "capacity") => true,
            Some("window" | "windows" | "shift") => is_second,
            _ => false,
        }
    }

    fn text(&mut self, text: &Bound<'py, PyString>) -> PyResult<()> {
        let text = text
            .to_str()
            .map_err(|_| self.fault("is not valid Unicode"))?;
        Ok(serde_json::to_writer(&mut self.json, text).map_err(std::io::Error::from)?)
    }

    fn object(&mut self, members: &Bound<'py, PyDict>, depth: usize) -> PyResult<()> {
        self.json.push(b'{');
        // A copy, because another thread may run while `simplify` does.
        for (index, (key, value)) in members.copy()?.iter().enumerate() {
            let Ok(key) = key.cast::<PyString>() else {
                return Err(self.fault(&format!("has the key {}, which is no text", key.repr()?)));
            };
            self.begin_line(index);
            self.text(key)?;
            self.json.push(b':');
            self.child(Step::Key(key.clone()), &value, depth)?;
        }
        self.json.push(b'}');
        Ok(())
    }

    fn list(
        &mut self,
        items: impl Iterator<Item = Bound<'py, PyAny>>,
        depth: usize,
    ) -> PyResult<()> {
        self.simplify.py().check_signals()?;
        self.json.push(b'[');
        for (index, item) in items.enumerate() {
            self.begin_line(index);
            self.child(Step::Index(index), &item, depth)?;
        }
        self.json.push(b']');
        Ok(())
    }

    fn begin_line(&mut self, index: usize) {
        self.json
            .extend(if index == 0 { &b"\n"[..] } else { b",\n" });
    }

    fn child(&mut self, step: Step<'py>, value: &Bound<'py, PyAny>, depth: usize) -> PyResult<()> {
        self.path.push(step);
        self.value(value, depth + 1)?;
        self.path.pop();
        Ok(())
    }

    fn fault(&self, cause: &str) -> PyErr {
        let place = String::from_iter(self.path.iter().map(|step| match step {
            Step::Key(key) => format!(".{key}"),
            Step::Index(index) => format!("[{index}]"),
        }));
        refuse("input", format!("{}{place} {cause}", self.name))
    }
}
