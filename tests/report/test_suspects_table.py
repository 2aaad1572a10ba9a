import csv
import io

from report_books import book_of, candidate, page_of, suspect, tower_book, truths_from

from ocrd_profiler.report.table import suspects_table


def rows_of(book):
    return list(csv.DictReader(io.StringIO(suspects_table(book)), delimiter="\t"))


def test_a_suspect_has_its_place_suggestion_and_traces():
    row = rows_of(tower_book())[0]
    assert list(row.values())[:-1] == [
        *("Tnurm,", "", "P1", "w2", "0.95", "Thurm,", "0.90", "Turm", "[(t:th,0)]", "[(h:n,1)]"),
        *("Sturm,", "Der [Tnurm,] nnd das Thal nnr"),
    ]


def test_only_suspects_are_listed_and_a_split_word_once():
    listed = [row["ocr"] for row in rows_of(tower_book())]
    assert listed == ["Tnurm,", "nnd", "nnr", "Waſ ſer", "oberfarbe", "vnter", "nnd", "nnd,", "xqz"]


def test_no_cell_is_a_formula():
    [row] = rows_of(book_of([page_of("=A1+1 =B2")], {"=B2": suspect(candidate("-B2"))}))
    assert (row["ocr"], row["suggestion"], row["context"]) == ("'=B2", "'-B2", "'=A1+1 [=B2]")


def test_the_table_is_a_corrections_file_once_a_word_is_filled_in(tmp_path):
    book = tower_book()
    path = tmp_path / "suspects.tsv"
    path.write_text(suspects_table(book).replace("Waſ ſer\t\t", "Waſ ſer\tWaſſer\t"), encoding="utf-8")
    assert truths_from(path, book.pages) == ({("P1", "w10"): "Waſſer", ("P1", "w11"): "Waſſer"}, [])
