//! Turns the bytes of a text file, however an editor saved them, into a string.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The detector is slow, and some comments are enough for it.
const MAX_DETECTED_BYTES: usize = 16 << 10;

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
        _ => two_byte_encoding(bytes).unwrap_or(WINDOWS_1252),
    }
}

/// These matter because a character's second byte can be a backslash, which would continue a comment.
fn two_byte_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let ends_in_backslash = bytes.windows(2).any(|pair| pair[0] > 127 && pair[1] == b'\\');
    if !ends_in_backslash && !bytes.windows(2).any(|pair| pair[0] > 127 && pair[1] > 127) {
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(MAX_DETECTED_BYTES)], bytes.len() <= MAX_DETECTED_BYTES);
    let detected = detector.guess(None, Utf8Detection::Deny);
    if detected == WINDOWS_1252 && !ends_in_backslash {
        return None;
    }
    // A fix writes the text back, so the encoding must give the same bytes again.
    let keeps_bytes = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        text.is_some_and(|text| *encoding.encode(&text).0 == *bytes)
    };
    let mut candidates = [SHIFT_JIS, GBK, BIG5, EUC_KR];
    candidates.sort_by_key(|candidate| *candidate != detected);
    candidates.into_iter().find(keeps_bytes)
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
    fn comments_in_chinese_and_korean_are_read() {
        let comments = [
            (super::GBK, "计算每个像素的颜色和法线方向"),
            (super::BIG5, "計算每個像素的顏色是否成功"),
            (super::EUC_KR, "픽셀의 색상을 계산합니다"),
        ];
        for (encoding, comment) in comments {
            let text = format!("// {comment}\nint x;");
            assert_eq!(decode(&encoding.encode(&text).0), text, "{}", encoding.name());
        }
    }

    #[test]
    fn a_shift_jis_trail_byte_is_not_a_backslash() {
        assert_eq!(decode(b"// \x95\x5c\nint x;"), "// 表\nint x;");
    }
}
