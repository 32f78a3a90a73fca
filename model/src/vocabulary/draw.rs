//! Names one value of a proptest strategy, which may be of any type and so cannot be stored itself.

use std::fmt::{self, Write};

/// A seed, and the moves that shrink the value which a strategy draws from it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Draw {
    pub seed: u32,
    /// True for `simplify`, and false for `complicate`.
    pub moves: Vec<bool>,
}

/// The seed; then, after a colon, the moves as hex digits that hold four each, and a final 1 bit.
impl fmt::Display for Draw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.seed.fmt(f)?;
        if self.moves.is_empty() {
            return Ok(());
        }
        f.write_char(':')?;
        let bits = [&self.moves[..], &[true]].concat();
        let digit =
            |four: &[bool]| four.iter().zip([8, 4, 2, 1]).map(|(&bit, worth)| u8::from(bit) * worth).sum::<u8>();
        bits.chunks(4).try_for_each(|four| write!(f, "{:x}", digit(four)))
    }
}

impl std::str::FromStr for Draw {
    type Err = String;

    fn from_str(text: &str) -> Result<Draw, String> {
        let (seed, digits) = text.split_once(':').unwrap_or((text, ""));
        let malformed = || "an input is a seed, and perhaps a colon and hex digits, as in \"7:a8\"".to_owned();
        let (seed, mut moves) = (seed.parse().map_err(|_| malformed())?, Vec::new());
        for digit in digits.chars() {
            let digit = digit.to_digit(16).ok_or_else(malformed)?;
            for bit in (0..4).rev() {
                moves.push(digit >> bit & 1 == 1);
            }
        }
        moves.truncate(moves.iter().rposition(|&bit| bit).unwrap_or(0));
        Ok(Draw { seed, moves })
    }
}

#[cfg(test)]
mod tests {
    use super::Draw;

    #[test]
    fn any_moves_read_back() {
        for bits in 1..512_u32 {
            let draw = Draw { seed: bits, moves: (0..bits.ilog2()).map(|bit| bits >> bit & 1 == 1).collect() };
            assert_eq!(draw.to_string().parse(), Ok(draw));
        }
        assert!("7:xyz".parse::<Draw>().is_err());
    }
}
