#include "structure/numeric/extension.h"

/* A real place of the centre gives M_n(R), or M_(n/2)(H) if it ramifies; a complex place M_n(C). */
slong component_over_reals(ExtendedBlock blocks[3], slong degree, const DivisionAlgebra *division)
{
    const slong ramified = division_algebra_ramified_real_places(division);
    if (ramified < 0)
        return -1;
    const NumberField *center = &division->center;
    const ExtendedBlock all[3] = {
        {TYPE_REAL, degree, center->real_places - ramified},
        {TYPE_COMPLEX, degree, (center->degree - center->real_places) / 2},
        {TYPE_QUATERNIONIC, degree / 2, ramified}};
    slong count = 0;
    for (slong i = 0; i < 3; i++)
        if (all[i].count > 0)
            blocks[count++] = all[i];
    return count;
}

ExtendedBlock component_over_closure(slong degree, slong center_degree)
{
    return (ExtendedBlock){TYPE_COMPLEX, degree, center_degree};
}
