//! Sorts the bytes of a WebAssembly module by what they mean, since like compresses well with like.
//!
//! Splitting and joining follow the same [`Reader`], so a byte that it misjudges costs only size.

use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stream {
    Opcode,
    Local,
    Constant,
    Offset,
    Call,
    Branch,
    Rare,
    /// All that is not code: mostly text.
    Data,
}

const STREAMS: usize = Stream::Data as usize + 1;
const HEADER_LENGTH: u64 = 8;
const CODE_SECTION: u8 = 10;

fn operands_of(opcode: u8) -> &'static [Stream] {
    match opcode {
        0x02..=0x04 | 0x23..=0x26 | 0xFC => &[Stream::Opcode],
        0x0C..=0x0E => &[Stream::Branch],
        0x10 => &[Stream::Call],
        0x11 => &[Stream::Opcode, Stream::Opcode],
        0x20..=0x22 => &[Stream::Local],
        0x28..=0x3E => &[Stream::Opcode, Stream::Offset],
        0x41 => &[Stream::Constant],
        0x42 => &[Stream::Rare],
        _ => &[],
    }
}

#[derive(Clone, Copy)]
enum Place {
    Data,
    SectionId,
    SectionSize {
        is_code: bool,
    },
    FunctionCount,
    FunctionSize,
    /// With the operands that are still to come.
    Function(&'static [Stream]),
}

/// Says which stream the next byte belongs to.
struct Reader {
    place: Place,
    position: u64,
    section_end: u64,
    function_end: u64,
    /// The LEB128 number that is being read, and its bits so far.
    number: (u64, u32),
}

impl Reader {
    const START: Self = Self {
        place: Place::Data,
        position: 0,
        section_end: HEADER_LENGTH,
        function_end: 0,
        number: (0, 0),
    };

    fn stream(&self) -> usize {
        (match self.place {
            Place::Function(operands) => *operands.first().unwrap_or(&Stream::Opcode),
            Place::FunctionCount | Place::FunctionSize => Stream::Rare,
            _ => Stream::Data,
        }) as usize
    }

    fn pass(&mut self, byte: u8) {
        self.position += 1;
        let (low, bits) = core::mem::take(&mut self.number);
        let number = low | u64::from(byte & 0x7F).wrapping_shl(bits);
        self.place = match self.place {
            Place::Data => Place::Data,
            Place::SectionId => Place::SectionSize {
                is_code: byte == CODE_SECTION,
            },
            Place::Function([]) => Place::Function(operands_of(byte)),
            place if byte >= 0x80 => {
                self.number = (number, bits.wrapping_add(7));
                place
            }
            Place::SectionSize { is_code } => {
                self.section_end = self.position.wrapping_add(number);
                if is_code {
                    Place::FunctionCount
                } else {
                    Place::Data
                }
            }
            Place::FunctionCount => Place::FunctionSize,
            Place::FunctionSize => {
                self.function_end = self.position.wrapping_add(number);
                Place::Function(&[])
            }
            Place::Function([_, rest @ ..]) => Place::Function(rest),
        };
        if self.position == self.section_end {
            (self.place, self.number) = (Place::SectionId, (0, 0));
        } else if self.position == self.function_end {
            (self.place, self.number) = (Place::FunctionSize, (0, 0));
        }
    }
}

/// The streams one after another, each led by its length.
#[allow(dead_code, reason = "the build script splits, and the library joins")]
pub fn split(module: &[u8]) -> Vec<u8> {
    let (mut streams, mut reader) = ([const { Vec::new() }; STREAMS], Reader::START);
    for &byte in module {
        streams[reader.stream()].push(byte);
        reader.pass(byte);
    }
    let led = |stream: &Vec<u8>| [&(stream.len() as u32).to_le_bytes()[..], stream].concat();
    streams.iter().flat_map(led).collect()
}

/// `None` unless the bytes came from [`split`].
pub fn join(mut bytes: &[u8]) -> Option<Vec<u8>> {
    let mut streams = [&[][..]; STREAMS];
    for stream in &mut streams {
        let (length, rest) = bytes.split_first_chunk()?;
        (*stream, bytes) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
    }
    let length = streams.iter().map(|stream| stream.len()).sum();
    let (mut module, mut reader) = (Vec::with_capacity(length), Reader::START);
    for _ in 0..length {
        let byte = *streams[reader.stream()].split_off_first()?;
        module.push(byte);
        reader.pass(byte);
    }
    Some(module)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_instruction_is_parted_from_its_operands() {
        // A header, then a code section whose one function is `local.get 5` and `call 300`.
        let split = split(b"\0asm\x01\0\0\0\x0A\x07\x01\x05\x20\x05\x10\xAC\x02");
        assert!(split.starts_with(b"\x02\0\0\0\x20\x10\x01\0\0\0\x05"));
        assert!(split[19..].starts_with(b"\x02\0\0\0\xAC\x02"));
    }

    #[test]
    fn bytes_that_are_no_module_come_back_too() {
        for step in 1..=255_u8 {
            let noise =
                (0..600_u32).map(|index| (index * index) as u8 ^ step.wrapping_mul(index as u8));
            let bytes: Vec<_> = b"\0asm\x01\0\0\0\x0A\xFF\x01"
                .iter()
                .copied()
                .chain(noise)
                .collect();
            assert_eq!(join(&split(&bytes)), Some(bytes));
        }
    }
}
