//! Splits a name into its words.

/// The words of a name in lower case: `u_lightPos2` has "u", "light" and "pos", and `UVs` has "uvs".
pub fn words(name: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let letters: Vec<char> = name.chars().collect();
    for (at, &letter) in letters.iter().enumerate() {
        let is_small = |at: usize| letters.get(at).is_some_and(|letter| letter.is_lowercase());
        let precedes_word = is_small(at + 1) && (letters[at + 1] != 's' || is_small(at + 2));
        if !letter.is_alphabetic() || (letter.is_uppercase() && (is_small(at.wrapping_sub(1)) || precedes_word)) {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| letter.is_alphabetic()) {
            word.push(letter.to_ascii_lowercase());
        }
    }
    words.retain(|word| !word.is_empty());
    words
}
