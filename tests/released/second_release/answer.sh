echo "o 2"
echo "s OPTIMUM FOUND"
echo "v 1 2"
