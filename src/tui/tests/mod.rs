mod fixture;
mod frames;
mod typing;
