//! Values by their codes on the wire.

/// The entry of `table` for a code, where `codes` lists the codes in the table's order.
pub(super) fn look_up<T: Copy>(codes: &[u8], table: &[T], code: u8) -> Option<T> {
    table
        .get(codes.iter().position(|&known| known == code)?)
        .copied()
}

/// The reverse of [`look_up`]. Fitting leaves only values that are in the table.
pub(super) fn code_of<T: PartialEq>(codes: &[u8], table: &[T], value: &T) -> u8 {
    codes[table.iter().position(|known| known == value).unwrap_or(0)]
}
