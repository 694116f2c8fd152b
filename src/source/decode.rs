//! Turns the bytes of a text file, however an editor saved them, into a string.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes `bytes`. In the result every line ends in a line feed and there is no NUL.
pub fn decode(bytes: &[u8]) -> String {
    let (text, ..) = guess_encoding(bytes).decode(bytes);
    let text = text.trim_end_matches(['\0', '\x1a']);
    if text.contains('\r') || text.contains('\0') {
        text.replace("\r\n", "\n").replace('\r', "\n").replace('\0', " ")
    } else {
        text.to_owned()
    }
}

/// Shader code is ASCII, so a wrong guess at a legacy code page can only garble comments.
pub fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [0xef, 0xbb, 0xbf, ..] => UTF_8,
        [1..=127, 0, 1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, 0, 1..=127, ..] => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ if is_shift_jis(bytes) => encoding_rs::SHIFT_JIS,
        _ => WINDOWS_1252,
    }
}

/// Shift-JIS matters because a character's second byte can be a backslash, which would continue a comment.
fn is_shift_jis(bytes: &[u8]) -> bool {
    let has_double_high_byte = bytes.windows(2).any(|pair| pair[0] > 127 && (pair[1] > 127 || pair[1] == b'\\'));
    has_double_high_byte && encoding_rs::SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes).is_some()
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn saved_forms_give_the_same_text() {
        let clean = "// café\nvoid main() {}\n";
        let utf16: Vec<u8> = clean.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(decode(&utf16), clean);
        assert_eq!(decode(&[&[0xff, 0xfe], &utf16[..]].concat()), clean);
        assert_eq!(decode(format!("\u{feff}{clean}\0").as_bytes()), clean);
        assert_eq!(decode(b"// caf\xe9\r\nvoid main() {}\r"), clean);
    }

    #[test]
    fn a_shift_jis_trail_byte_is_not_a_backslash() {
        assert_eq!(decode(b"// \x95\x5c\nint x;"), "// 表\nint x;");
    }
}
