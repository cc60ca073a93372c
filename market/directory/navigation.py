from datetime import datetime
from typing import Any

from market.core.text import msg
from market.models import Agent, OperatorCompany, Plant, User
from market.roles import EVERYONE, OPERATORS, OVERSEERS
from market.web.navigation import add_link, panel

add_link("market", msg("Plants and units"), "directory:plants", EVERYONE, order=10)
add_link("market", msg("Agents"), "directory:agents", OVERSEERS, order=15)
add_link("market", msg("Registry file"), "directory:imports", OVERSEERS, order=25)
add_link("market", msg("Parameters"), "directory:parameters", EVERYONE, order=30)
add_link("market", msg("Audit log"), "directory:audit", OVERSEERS, order=80)


@panel("directory/first_steps.html", OPERATORS, order=1)
def first_steps(user: User, now: datetime) -> dict[str, Any] | None:
    has_plants = Plant.objects.exists()
    steps = [
        (msg("Import the registry of plants and units"), "directory:imports", has_plants),
        (msg("Enter the operator's name and NIT"), "directory:operator-company", bool(OperatorCompany.current().nit)),
        (
            msg("Enter each agent's name and NIT"),
            "directory:agents",
            has_plants and not Agent.objects.filter(nit="").exists(),
        ),
        (msg("Invite the agents' staff"), "accounts:users", User.objects.filter(agent__isnull=False).exists()),
    ]
    return None if all(done for _, _, done in steps) else {"steps": steps}
