//! A source file as it is saved, which edits of its decoded text change without touching any other byte.

use std::io::{self, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use crate::source::decode::{decode, guess_encoding};
use crate::source::edit::Edit;

#[derive(Clone, PartialEq, Eq)]
pub struct Document {
    encoding: &'static Encoding,
    byte_order_mark: Vec<u8>,
    /// With the file's own line ends.
    pub saved_text: String,
}

impl Document {
    pub fn read(path: &Path) -> io::Result<Self> {
        let bytes = std::fs::read(path)?;
        let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (guess_encoding(&bytes), 0));
        let saved_text = encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned();
        let document = Self { encoding, byte_order_mark: bytes[..mark].to_vec(), saved_text };
        match document.bytes() == bytes {
            true => Ok(document),
            false => Err(io::Error::other(format!("it is not valid {}, so an edit would garble it", encoding.name()))),
        }
    }

    fn bytes(&self) -> Vec<u8> {
        let utf16 = |order: fn(u16) -> [u8; 2]| self.saved_text.encode_utf16().flat_map(order).collect();
        let text = match self.encoding {
            encoding if encoding == UTF_16LE => utf16(u16::to_le_bytes),
            encoding if encoding == UTF_16BE => utf16(u16::to_be_bytes),
            encoding => encoding.encode(&self.saved_text).0.into_owned(),
        };
        [&self.byte_order_mark[..], &text].concat()
    }

    /// The text that spans count in.
    pub fn text(&self) -> String {
        decode(&self.bytes())
    }

    pub fn byte_order_mark(&self) -> &'static str {
        if self.byte_order_mark.is_empty() { "" } else { "\u{feff}" }
    }

    /// `edits` are in order and do not overlap. Returns `None` if they do not fit the text.
    pub fn edited(&self, edits: &[Edit]) -> Option<Self> {
        // Decoding drops the carriage return of each pair, and keeps the length of all else.
        let dropped: Vec<usize> =
            self.saved_text.match_indices("\r\n").enumerate().map(|(earlier, (at, _))| at - earlier).collect();
        let saved = |offset: usize| offset + dropped.partition_point(|&at| at < offset);
        let (mut saved_text, mut done) = (String::new(), 0);
        for edit in edits {
            let start = saved(edit.span.start);
            saved_text += self.saved_text.get(done..start)?;
            saved_text += &edit.text.replace('\n', self.line_end_after(start));
            done = saved(edit.span.end);
        }
        saved_text += self.saved_text.get(done..)?;
        Some(Self { saved_text, encoding: self.encoding, byte_order_mark: self.byte_order_mark.clone() })
    }

    fn line_end_after(&self, offset: usize) -> &'static str {
        let is_end = ['\r', '\n'];
        let next = self.saved_text[offset..].find(is_end).map(|at| offset + at);
        match next.or_else(|| self.saved_text.find(is_end)).map(|at| &self.saved_text.as_bytes()[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        }
    }

    /// Replaces the file in one step, provided that it still holds `original`. A symbolic link stays a link.
    pub fn replace(&self, path: &Path, original: &Self) -> io::Result<()> {
        let path = path.canonicalize()?;
        let metadata = path.metadata()?;
        if metadata.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        let mut copy = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
        copy.write_all(&self.bytes())?;
        // Only a privileged user may give a file away, and for others the owner is mostly right already.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            _ = fchown(copy.as_file(), Some(metadata.uid()), Some(metadata.gid()));
        }
        copy.as_file().set_permissions(metadata.permissions())?;
        copy.as_file().sync_all()?;
        if std::fs::read(&path)? != original.bytes() {
            return Err(io::Error::other("it changed while it was being fixed"));
        }
        copy.persist(&path).map(drop).map_err(|problem| problem.error)
    }
}
