use std::sync::{Mutex, MutexGuard, PoisonError};

/// One request's panic must not refuse every later request.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
