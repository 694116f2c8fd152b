//! The JSON that `check` and `cost` share.

use std::io::{self, Write};

use serde::Serialize;

use crate::report::FileReport;

#[derive(Serialize)]
struct Document<'a> {
    schema: u32,
    files: &'a [FileReport],
}

pub fn reports(out: &mut dyn Write, files: &[FileReport]) -> io::Result<()> {
    value(out, &Document { schema: 1, files })
}

pub fn value(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}
