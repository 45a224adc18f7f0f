//! Stops and zones from map files and workbooks.
