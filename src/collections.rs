//! Stand-ins for two things in `std` that are compiled anew for each type, and large in the page.

/// `collect` for a B-tree, which would bring a sort of its own.
pub fn gather<C: Default + Extend<T>, T>(items: impl IntoIterator<Item = T>) -> C {
    let mut collection = C::default();
    collection.extend(items);
    collection
}

/// A stable sort, which is the same code for every type of item.
pub fn sort_by_number<T>(items: &mut [T], number: impl FnMut(&T) -> usize) {
    items.sort_by_cached_key(number);
}
