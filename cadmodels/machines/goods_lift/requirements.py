"""What the user asks of a goods lift."""

from cadmodels.inputs.requirements import Requirements, market_choice, quantity


class GoodsLiftRequirements(Requirements):
    """Values are in kg, mm and mm/s."""

    load: float = quantity("Rated load", 150, "kg", 25, 1000)
    travel: float = quantity("Travel between the landings", 6, "m", 1.5, 20)
    speed: float = quantity("Rated speed", 0.35, "m/s", 0.1, 0.63)
    car_width: float = quantity("Inside width of the car", 0.75, "m", 0.5, 1.5)
    car_depth: float = quantity("Inside depth of the car", 0.75, "m", 0.5, 1.5)
    car_height: float = quantity("Inside height of the car", 1, "m", 0.6, 2)
    market: str | None = market_choice()
