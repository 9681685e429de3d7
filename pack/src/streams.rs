//! Sorts the bytes of a WebAssembly module by what they mean, since like compresses well with like.
//!
//! Splitting and joining follow the same [`Reader`], so a byte that it misjudges costs only size.

use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stream {
    Opcode,
    LocalRead,
    LocalWritten,
    Constant,
    Addend,
    Argument,
    Offset,
    Call,
    Branch,
    Declaration,
    Rare,
    /// All that is not code: mostly text.
    Data,
}

const STREAMS: usize = Stream::Data as usize + 1;
const HEADER_LENGTH: u64 = 8;
const CODE_SECTION: u8 = 10;
const BRANCH_TABLE: u8 = 0x0E;

fn operands_of(opcode: u8) -> &'static [Stream] {
    match opcode {
        0x02..=0x04 | 0x23..=0x26 | 0xFC => &[Stream::Opcode],
        0x0C | 0x0D => &[Stream::Branch],
        0x10 => &[Stream::Call],
        0x11 => &[Stream::Opcode, Stream::Opcode],
        0x20 => &[Stream::LocalRead],
        0x21 | 0x22 => &[Stream::LocalWritten],
        0x28..=0x3E => &[Stream::Opcode, Stream::Offset],
        0x41 => &[Stream::Constant],
        0x42 => &[Stream::Rare],
        _ => &[],
    }
}

/// What a constant is for shows only in the instruction after it.
fn index_of(stream: Stream, next_opcode: Option<&u8>) -> usize {
    (match (stream, next_opcode) {
        (Stream::Constant, Some(0x6A)) => Stream::Addend,
        (Stream::Constant, Some(0x10 | 0x41)) => Stream::Argument,
        _ => stream,
    }) as usize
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
    LocalCount,
    TargetCount,
    /// With how many numbers are still to come.
    List(Stream, u64),
    /// With the operands that are still to come.
    Function(&'static [Stream]),
}

fn list(stream: Stream, length: u64) -> Place {
    match length {
        0 => Place::Function(&[]),
        _ => Place::List(stream, length),
    }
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

    fn stream(&self) -> Stream {
        match self.place {
            Place::Data | Place::SectionId | Place::SectionSize { .. } => Stream::Data,
            Place::FunctionCount | Place::FunctionSize => Stream::Rare,
            Place::LocalCount => Stream::Declaration,
            Place::TargetCount => Stream::Branch,
            Place::List(stream, _) => stream,
            Place::Function(operands) => *operands.first().unwrap_or(&Stream::Opcode),
        }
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
            Place::Function([]) if byte == BRANCH_TABLE => Place::TargetCount,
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
                Place::LocalCount
            }
            Place::LocalCount => list(Stream::Declaration, number.wrapping_mul(2)),
            Place::TargetCount => list(Stream::Branch, number.wrapping_add(1)),
            Place::List(stream, left) => list(stream, left - 1),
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
    let mut sorted = Vec::new();
    for &byte in module {
        sorted.push((reader.stream(), byte));
        reader.pass(byte);
    }
    // Backwards, so that the next opcode is known.
    for (stream, byte) in sorted.into_iter().rev() {
        let index = index_of(stream, streams[Stream::Opcode as usize].last());
        streams[index].push(byte);
    }
    streams.iter_mut().for_each(|stream| stream.reverse());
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
        let index = index_of(reader.stream(), streams[Stream::Opcode as usize].first());
        let byte = *streams[index].split_off_first()?;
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
        // A header, then a code section whose one function adds 300 to local 5.
        let split = split(b"\0asm\x01\0\0\0\x0A\x09\x01\x07\0\x20\x05\x41\xAC\x02\x6A");
        assert!(split.starts_with(b"\x03\0\0\0\x20\x41\x6A\x01\0\0\0\x05"));
        // No local is written and no constant is plain; then come the addends.
        assert!(split[20..].starts_with(b"\x02\0\0\0\xAC\x02"));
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
