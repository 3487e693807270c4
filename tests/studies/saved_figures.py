"""Catching the figures that a study saves, so that a test can read what was drawn."""

from matplotlib.figure import Figure


def record(monkeypatch):
    figures, save = [], Figure.savefig

    def keep(figure, *arguments, **options):
        figures.append(figure)
        save(figure, *arguments, **options)

    monkeypatch.setattr(Figure, "savefig", keep)
    return figures
