//! The views: each takes a worksheet and a request.
