//! Reading shaders: flags, inference, includes, folders and saved forms.
#![cfg(all(feature = "cli", feature = "glsl"))]

/// `text` as editors save it. Its only non-ASCII character may be `é`, in a comment.
pub fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let legacy = |letter: &[u8]| text.split('é').map(str::as_bytes).collect::<Vec<_>>().join(letter);
    let marked = format!("\u{feff}{text}");
    vec![
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(text, u16::to_le_bytes)),
        ("Windows-1252", legacy(b"\xe9")),
        ("Shift-JIS", legacy(b"\x95\x5c")),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("trailing NUL", format!("{text}\0").into()),
        ("tabs", text.replace("    ", "\t\t\t\t").into()),
    ]
}
