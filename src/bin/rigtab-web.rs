//! The page's entry point.

fn main() {
    rigtab::ui::start();
}
