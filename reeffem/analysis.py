"""Hand a model to the kind of reef that it describes."""

from reeffem.kinds import kind_of
from reeffem.model.reading import in_file
from reeffem.model.schema import Model
from reeffem.result import Result
from reeffem.result.detail import Detail


def check(model: Model) -> Result:
    """Check a reef. Raises `InputError` if the model cannot be analysed."""
    return analyse(model, Detail.FULL)


def analyse(model: Model, detail: Detail) -> Result:
    """`check`, with no more detail than is wanted."""
    with in_file(model._source):
        return kind_of(model).check(model, detail)
