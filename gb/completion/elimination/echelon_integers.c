/* Gauss and Jordan's elimination over the integers, with primitive rows. */
#include "gb/base/memory.h"
#include "gb/completion/elimination/echelon.h"

/* Takes the row. What is left of it joins the pivots. */
static void insert(Row *pivots, slong width, Row row, const Team *member)
{
    fmpz_t scale;
    fmpz_init_set_ui(scale, 1);
    Row rest = reduce_integers(&row, scale, (Pivots){pivots, width}, member);
    fmpz_clear(scale);
    row_clear(&row);
    if (rest.length > 0 && !team_halted(member)) {
        rest.norm = coefficients_normalise(rest.coefficients, rest.length, member->field);
        pivots[rest.columns[0]] = rest;
    } else {
        row_clear(&rest);
    }
}

RowList echelon_integers(RowList *rows, slong width, const Team *team)
{
    const Team member = team_member(team, 0);
    Row *pivots = NEW_ARRAY(Row, width);
    for (slong i = 0; i < rows->count && !team_halted(team); i++) {
        coefficients_normalise(rows->rows[i].coefficients, rows->rows[i].length, team->field);
        insert(pivots, width, rows->rows[i], &member);
        rows->rows[i] = (Row){0};
    }
    row_list_clear(rows);
    RowList form = {0};
    for (slong j = width - 1; j >= 0; j--) {
        const Row row = pivots[j];
        pivots[j] = (Row){0};
        if (row.length > 0)
            insert(pivots, width, row, &member);
        if (pivots[j].length > 0)
            row_list_push(&form, pivots[j]);
    }
    flint_free(pivots);
    return form;
}
