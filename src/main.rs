#[cfg(test)]
mod fixture;
mod ids;
mod lint;
mod schema;
mod xml;

fn main() {}
