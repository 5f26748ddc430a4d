//! The page, and its workers.

fn main() {
    spider_lab::ui::start();
}
