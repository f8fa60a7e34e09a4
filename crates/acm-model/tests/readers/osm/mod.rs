mod addresses;
mod driving;
mod files;
mod real_addresses;
mod restrictions;
mod sketch;
mod towns;
