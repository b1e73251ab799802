"""Hand a model to the kind of reef that it describes."""

from reeffem.kinds import kind_of
from reeffem.model.reading import in_file
from reeffem.model.schema import Model
from reeffem.result import Result


def check(model: Model) -> Result:
    """Check a reef. Raises `InputError` if the model cannot be analysed."""
    return analyse(model, in_full=True)


def analyse(model: Model, in_full: bool) -> Result:
    """`check`, or without `in_full` a quicker run with the same verdict and case utilisations.

    The quicker run leaves out the years to first failure, and its `members` are not to be used.
    """
    with in_file(model._source):
        return kind_of(model).check(model, in_full)
