"""Why a method gives no result. In a build, each becomes an input error on the item."""


class ModelError(ValueError):
    """The inputs make no sense for the method. The message names the cause and the remedy."""

    finding_code = "bad-model"


class TooLargeError(ModelError):
    """The model is beyond a documented size limit."""

    finding_code = "too-large"
