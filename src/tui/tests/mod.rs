mod fixture;
mod frames;
mod monkey;
mod reading;
mod typing;
