//! File names that a vehicle's id cannot steer.

/// Short enough for every file system, at four bytes a character.
const MAX_CHARACTERS: usize = 40;

/// The vehicle's number, then the letters and digits of its id.
///
/// The number alone tells the files apart, however a file system folds case or accents. It also
/// keeps a name from starting with a dot or a dash, or from being a device such as `CON`.
pub(super) fn stem(index: usize, vehicles: usize, id: &str) -> String {
    let number = (index + 1).to_string();
    let mut stem = format!("{number:0>width$}", width = vehicles.to_string().len());
    if id != number {
        let kept: String = id.chars().take(MAX_CHARACTERS).collect();
        for word in kept
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
        {
            stem.extend(["-", word]);
        }
    }
    stem
}

/// What follows the stem for sortie `number`, padded so that `most` of them sort in order.
pub(super) fn sortie_suffix(number: usize, most: usize) -> String {
    format!("-sortie-{number:0width$}", width = most.to_string().len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_letters_and_digits_survive() {
        assert_eq!(stem(0, 3, "alpha"), "1-alpha");
        assert_eq!(stem(1, 12, "2"), "02");
        assert_eq!(stem(2, 3, "../up\\Drohne Süd:1\0"), "3-up-Drohne-Süd-1");
        assert_eq!(stem(0, 1, ".."), "1");
        assert!(stem(0, 1, &"𠀀".repeat(500)).len() < 200);
    }
}
