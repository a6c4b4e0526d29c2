mod files;
mod photos;
