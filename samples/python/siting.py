"""How many people can each number of stations reach? python siting.py region.gpkg 6km plan.gpkg

The GeoPackage has the layers `homes`, with a `population`, and `sites`.
"""

import sys

import geopandas

import domset

source, radius, output = sys.argv[1:]
homes = geopandas.read_file(source, layer="homes")
sites = geopandas.read_file(source, layer="sites")

# The places go to the engine once, and each answer is the start of the next.
places = domset.points(homes, sites=sites)
everyone = homes["population"].sum()
answer = None
for budget in range(1, len(sites) + 1):
    answer = domset.solve(places, radius=radius, budget=budget, demand="population", initial=answer, time_limit=1)
    print(f"{budget} sites reach {answer.covered / everyone:.0%}")
    if answer.covered == everyone:
        break

if answer is not None:
    # The frame has the sites first, and then the homes.
    served = answer.to_frame().iloc[len(sites) :]
    homes.join(served[["dominator", "distance"]]).to_file(output, layer="homes")
    sites.loc[answer.members].to_file(output, layer="chosen")
