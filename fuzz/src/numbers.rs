//! Mutations that keep a file valid.

/// Changing bytes mostly breaks the file. Changing a number keeps it whole, and reaches the solver.
pub fn mutate(bytes: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
    match with_another_number(&bytes[..size], seed as usize).filter(|new| new.len() <= most) {
        Some(new) if !seed.count_ones().is_multiple_of(4) => {
            bytes[..new.len()].copy_from_slice(&new);
            new.len()
        }
        _ => libfuzzer_sys::fuzzer_mutate(bytes, size, most),
    }
}

fn with_another_number(bytes: &[u8], mut seed: usize) -> Option<Vec<u8>> {
    const DIGITS: [&str; 12] = [
        "0",
        "1",
        "2",
        "2.5",
        "3",
        "5",
        "9",
        "-1",
        "-9",
        "1.8",
        "8.9999999",
        "1.0000000001",
    ];
    const EXPONENTS: [i32; 18] = [
        0, 0, 0, 1, 1, 2, -1, 3, -3, 6, -6, 8, 9, -9, 15, 99, -99, -320,
    ];
    let mut choose = |count: usize| {
        let choice = seed % count;
        seed /= count;
        choice
    };
    let is_numeric = |byte: &u8| byte.is_ascii_digit() || b".-".contains(byte);
    let starts =
        (1..bytes.len()).filter(|&at| is_numeric(&bytes[at]) && b" \t,;[".contains(&bytes[at - 1]));
    let starts: Vec<usize> = starts.collect();
    let start = *starts.get(choose(starts.len().max(1)))?;
    let length = bytes[start..]
        .iter()
        .take_while(|&byte| is_numeric(byte) || *byte == b'e')
        .count();
    let number = format!(
        "{}e{}",
        DIGITS[choose(DIGITS.len())],
        EXPONENTS[choose(EXPONENTS.len())]
    );
    Some([&bytes[..start], number.as_bytes(), &bytes[start + length..]].concat())
}
