//! A file loads whole, or says where it is damaged.

use solver_core::wire::{
    FILE_SIGNATURE, Fault, FileError, FrameError, Record, Store, read_file, write_file,
};

use crate::{PLANE, assert_holds, hex, records, sample};

/// The signature, then each frame.
fn pieces(records: impl IntoIterator<Item = Record>) -> Vec<Vec<u8>> {
    let mut pieces = Vec::new();
    write_file(records, |bytes| pieces.push(bytes.to_vec()));
    pieces
}

fn fault(file: &[u8]) -> Fault {
    match read_file(file, |_| Ok(())) {
        Err(FileError::At(_, fault)) => fault,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_long_file_with_notes_and_padding_loads() {
    let (problem, mut words) = (sample(300, PLANE), vec![0; 3_000]);
    let mut file = pieces(
        records(&problem)
            .into_iter()
            .chain(Record::notes(&[0; 100])),
    )
    .concat();
    file.extend([0xFF; 9]);
    let mut store = Store::new(&mut words);
    store.load_file(&file).unwrap();
    assert_holds(&mut store, &problem);
}

#[test]
fn no_cut_or_flipped_bit_replaces_the_kept_problem() {
    let (old, mut words) = (sample(2, PLANE), vec![0; 500]);
    let mut store = Store::new(&mut words);
    store.load_file(&pieces(records(&old)).concat()).unwrap();
    let file = pieces(records(&sample(4, PLANE))).concat();
    for at in 0..file.len() {
        let mut flipped = file.clone();
        flipped[at] ^= 1 << (at % 8);
        assert!(
            store.load_file(&file[..at]).is_err() && store.load_file(&flipped).is_err(),
            "byte {at}"
        );
        assert_holds(&mut store, &old);
    }
}

#[test]
fn damage_is_named() {
    let pieces = pieces(records(&sample(4, PLANE)));
    let (front, back) = (pieces[..3].concat(), pieces[3..].concat());
    assert_eq!(read_file(b"n 3", |_| Ok(())), Err(FileError::Signature));
    assert_eq!(fault(&front), Fault::Incomplete);
    assert_eq!(
        fault(&[&front[..], &pieces[2], &back].concat()),
        Fault::Repeated
    );
    assert_eq!(
        fault(&[&front[..], &pieces[4]].concat()),
        Fault::OutOfSequence { expected: 3 }
    );
    assert_eq!(
        fault(&[&front[..], &back, &front].concat()),
        Fault::NotLoading
    );
    let newer = [FILE_SIGNATURE, &hex("00 03 02 08 01 05 2f 46 5e 85 00")].concat();
    assert_eq!(
        fault(&newer),
        Fault::Frame(FrameError::Version {
            found: 2,
            supported: 1
        })
    );
}

#[test]
fn a_later_unit_is_skipped_and_a_senseless_one_refused() {
    use solver_core::wire::{Unit, Units};
    let units = |units: &[Record]| {
        let mut file = Vec::<u8>::new();
        let records = records(&sample(2, PLANE)).into_iter().chain(units.to_vec());
        write_file(records, |bytes| file.extend(bytes));
        Store::new(&mut [0; 200]).load_file(&file).unwrap();
        Units::of_file(&file).map(|units| units.map(|units| units.ticks_per_unit()))
    };
    let scale = |ticks_per_unit| {
        Record::from(Unit::Scale {
            epoch: 0.0,
            ticks_per_unit,
            last_tick: 9,
            score_per_unit: 1.0,
        })
    };
    let globe = |radius| {
        Record::from(Unit::Globe {
            origin: [0.0; 3],
            radius,
            ticks_per_metre: 1.0,
        })
    };
    assert_eq!(
        units(&[scale(4.0), Record::Unit([99, 1].into()), globe(5.0)]),
        Ok(Some(4.0))
    );
    for bad in [
        vec![scale(0.0)],
        vec![scale(f64::NAN)],
        vec![globe(5.0)],
        vec![scale(4.0), globe(-5.0)],
    ] {
        assert!(matches!(
            units(&bad),
            Err(FileError::At(_, Fault::OutOfRange))
        ));
    }
}
