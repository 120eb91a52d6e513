/* The start-up code alone. */
int main(void)
{
    return 0;
}
